version: 1

defaults:
  vdd: 3.3
  severity:
    ci/stale-waiver: error

captures:
  - file: meter.sr
    module: zjy018-ssd1316
    bus: i2c
    map: { scl: SCL, sda: SDA }
    address: 3C
    picture: "{name}.png"
    waive:
      - { rule: timing/tHD, min: 180ns, reason: This host changes SDA 200 ns after SCL falls. }
  - file: offset.sr
    module: my-panel.yaml
    severity:
      panel/column-offset: error
    expect:
      - { rule: panel/column-offset, reason: The driver starts each page at column 0. }

ignore: [result.json]
