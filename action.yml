name: panelscope
description: Checks captures or bus logs of a small OLED, LCD or TFT against the datasheet and the expected picture.
branding:
  icon: monitor
  color: blue

inputs:
  captures:
    description: Folders or captures to check, one to a line.
    default: captures
  strict:
    description: true to fail on a warning or an inconclusive row too.
    default: "false"
  html:
    description: Where to write the HTML report. By default none is written.
    default: ""
  junit:
    description: Where to write JUnit XML. By default none is written.
    default: ""

runs:
  using: composite
  steps:
    - name: Build panelscope
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        npm ci --include=dev --engine-strict --ignore-scripts --no-audit --no-fund
        npm run build

    - name: Check the captures
      shell: bash
      # Through the environment, so that the shell never reads an input as code.
      env:
        CAPTURES: ${{ inputs.captures }}
        STRICT: ${{ inputs.strict }}
        HTML: ${{ inputs.html }}
        JUNIT: ${{ inputs.junit }}
      run: |
        args=(check --format github)
        case "$STRICT" in
          true | True | TRUE) args+=(--strict) ;;
          false | False | FALSE | "") ;;
          *) echo "::error::The input strict must be true or false."; exit 2 ;;
        esac
        if [ -n "$HTML" ]; then args+=("--html=$HTML"); fi
        if [ -n "$JUNIT" ]; then args+=("--junit=$JUNIT"); fi
        args+=(--)
        while read -r path; do
          if [ -n "$path" ]; then args+=("$path"); fi
        done <<< "${CAPTURES//$'\r'/}"
        node "$GITHUB_ACTION_PATH/dist/panelscope.cjs" "${args[@]}"
