id: ssd1305
name: SSD1305
document: Solomon Systech SSD1305 datasheet Rev 1.9
family: paged
segments: 132
commons: 64
addresses: [0x3C, 0x3D]
addressing: [horizontal, vertical, page, page]
layout: { axis: com, routes: [straight, alternating, halves-swapped, alternating-swapped] }
upright: A1 C8 A8 3F DA 12
# The datasheet gives the oscillator for the reset setting only. 50 is bank 0's pulse width after reset.
frameRate: { oscillatorKHz: [360], rowClocks: 50, addPhases: true }
scrollFrames: [6, 32, 64, 128, 3, 4, 2]
# luma.oled sends the SSD1306's pump command. It and u8g2 send that chip's VCOMH value.
tolerated: 8D
toleratedCommands: [DB 40]

sharesCommands: { with: ssd1306, except: 23 2C 8D D6 }
commands:
  - opcode: [0x10, 0x1F]
    name: Set higher column address
    action: column-high
    fields: [{ at: "op[3:0]", range: [0, 8] }]
  - opcode: 0x21
    name: Set column window
    args: 2
    action: column-window
    fields:
      - { at: A, label: start, register: columnStart, reset: 0, range: [0, 131] }
      - { at: B, label: end, register: columnEnd, reset: 131, range: [0, 131] }
  - opcode: [0x26, 0x27]
    name: Set up horizontal scroll
    args: 4
    action: scroll-setup
    sets: { scrollRows: 0 }
    fields:
      - { at: "op[0]", label: direction, register: scrollLeft, values: { 0: right, 1: left } }
      - &across { at: "A[2:0]", label: across, register: scrollColumns, range: [0, 4], unit: column }
      - &startPage { at: "B[2:0]", label: start page, register: scrollStartPage }
      - &interval
        at: "C[2:0]"
        label: every
        register: scrollInterval
        values: { 0: 6 frames, 1: 32 frames, 2: 64 frames, 3: 128 frames, 4: 3 frames, 5: 4 frames, 6: 2 frames }
      - &endPage { at: "D[2:0]", label: end page, register: scrollEndPage, notBelow: scrollStartPage }
  - opcode: [0x29, 0x2A]
    name: Set up vertical and horizontal scroll
    args: 5
    action: scroll-setup
    fields:
      - { at: "op[1]", label: direction, register: scrollLeft, values: { 0: right, 1: left } }
      - *across
      - *startPage
      - *interval
      - *endPage
      - { at: "E[5:0]", label: up, register: scrollRows, unit: row }
  - opcode: 0x81
    name: Set contrast
    args: 1
    fields: [{ at: A, register: contrast, reset: 0x80 }]
  - opcode: 0x82
    name: Set brightness of the colour banks
    args: 1
    fields: [{ at: A, register: bankBrightness, reset: 0x80 }]
  - opcode: 0x91
    name: Set pulse widths
    args: 4
    fields:
      - { at: "A[5:0]", label: bank 0, register: bankWidth, reset: 0x31, range: [31, 63], add: 1, unit: clock }
      - { at: "B[5:0]", label: colour A, register: widthA, reset: 0x3F, range: [31, 63], add: 1, unit: clock }
      - { at: "C[5:0]", label: colour B, register: widthB, reset: 0x3F, range: [31, 63], add: 1, unit: clock }
      - { at: "D[5:0]", label: colour C, register: widthC, reset: 0x3F, range: [31, 63], add: 1, unit: clock }
  - { opcode: 0x92, name: Set colours of banks 1 to 16, args: 4 }
  - { opcode: 0x93, name: Set colours of banks 17 to 32, args: 4 }
  - opcode: 0xAB
    name: Set dim mode
    args: 3
    fields:
      - { at: A, fixed: 0x00 }
      - { at: B, label: contrast, register: dimContrast }
      - { at: C, label: brightness of the colour banks, register: dimBankBrightness }
  - { opcode: 0xAC, name: Display on in dim mode, sets: { display: 1, dim: 1 } }
  - opcode: 0xAD
    name: Select supply
    args: 1
    fields: [{ at: A, register: supplyMode, reset: 0x8E, values: { 0x8E: external VCC } }]
  - opcode: [0xAE, 0xAF]
    name: Set display
    sets: { dim: 0 }
    fields: [{ at: "op[0]", register: display, reset: 0, values: { 0: "off", 1: "on" } }]
  - opcode: 0xD5
    name: Set display clock
    args: 1
    fields:
      - { at: "A[3:0]", label: divide by, register: divider, reset: 0, add: 1 }
      - { at: "A[7:4]", label: oscillator setting, register: oscillator, reset: 7 }
  - opcode: 0xD8
    name: Set colour and power mode
    args: 1
    fields:
      - { at: "A[5:4]", label: colour, register: areaColour, reset: 0, values: { 0: monochrome, 3: by area } }
      - { at: "A[2:0]", label: power, register: lowPower, reset: 0, values: { 0: normal, 5: low } }
  - opcode: 0xDB
    name: Set VCOMH level
    args: 1
    fields:
      - {
          at: "A[5:2]",
          register: vcomh,
          reset: 13,
          open: true,
          values: { 0: 0.43 x VCC, 13: 0.77 x VCC, 15: 0.83 x VCC },
        }
      - { at: "A[7:6]", fixed: 0 }
  - { opcode: 0xE0, name: Begin read-modify-write, action: begin-modify }
  - { opcode: 0xEE, name: End read-modify-write, action: end-modify }

rails:
  vdd: { operating: [2.4, 3.5], absoluteMin: -0.3, absoluteMax: 4, section: Tables 11-1 and 12-1 }
  vcc:
    {
      operating: [7, 15],
      absoluteMin: 0,
      absoluteMax: 16,
      floatsWhenOff: true,
      section: "Tables 11-1 and 12-1, section 8.10",
    }

reset: [{ vdd: [2.4, 3.5], pulseNs: 3000, section: Table 13-1 }]

power:
  - supplies: [external]
    section: section 8.10
    up: [vdd-on, reset, supply-on, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100, typical: true }]

timing:
  - buses: ["6800"]
    section: Table 13-2
    vdd: [[2.4, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 0 }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 7 }
      - { symbol: tDHR, of: readHold, min: 20 }
      - { symbol: tOH, of: outputDisable, max: 70 }
      - { symbol: tACC, of: readAccess, max: 140 }
      - { symbol: PWCSL, of: readActive, min: 120 }
      - { symbol: PWCSL, of: writeActive, min: 60 }
      - { symbol: PWCSH, of: writeIdle, min: 60 }
      - { symbol: PWCSH, of: readIdle, min: 60 }
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - { buses: ["8080"], section: Table 13-3, vdd: [[2.4, 3.5]], figuresOf: ssd1306 }
  - buses: [spi4]
    section: Table 13-4
    overclocked: { toMHz: 8, by: luma.oled }
    vdd: [[2.4, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 250 }
      - { symbol: tAS, of: dcSetup, min: 150 }
      - { symbol: tAH, of: dcHold, min: 150 }
      - { symbol: tCSS, of: selectSetup, min: 120 }
      - { symbol: tCSH, of: selectHold, min: 60 }
      - { symbol: tDSW, of: dataSetup, min: 50 }
      - { symbol: tDHW, of: dataHold, min: 15 }
      - { symbol: tCLKL, of: clockLow, min: 100 }
      - { symbol: tCLKH, of: clockHigh, min: 100 }
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - { buses: [i2c], section: Table 13-5, vdd: [[2.4, 3.5]], figuresOf: ssd1306 }
