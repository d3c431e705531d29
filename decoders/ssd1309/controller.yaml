id: ssd1309
name: SSD1309
document: Solomon Systech SSD1309 datasheet Rev 1.1
family: paged
segments: 128
commons: 64
addresses: [0x3C, 0x3D]
upright: A1 C8 DA 12
addressing: [horizontal, vertical, page, page]
layout: { axis: com, routes: [straight, alternating, halves-swapped, alternating-swapped] }
# The datasheet gives the oscillator for the reset setting only.
frameRate: { oscillatorKHz: [450], rowClocks: 65, addPhases: true }
scrollFrames: [5, 64, 128, 256, 2, 3, 4, 1]
# luma.oled sends the SSD1306's pump command, and Zephyr the SH1106's pump voltage after it. Waveshare's examples send FF.
tolerated: 8D 33 FF

sharesCommands: { with: ssd1306, except: 23 8D D6 }
commands:
  - opcode: 0x21
    name: Set column window
    args: 2
    action: column-window
    fields:
      - { at: A, label: start, register: columnStart, reset: 0, range: [0, 127] }
      - { at: B, label: end, register: columnEnd, reset: 127, range: [0, 127] }
  - opcode: [0x26, 0x27]
    name: Set up horizontal scroll
    args: 7
    action: scroll-setup
    sets: { scrollRows: 0, scrollColumns: 1 }
    fields:
      - &direction { at: "op[0]", label: direction, register: scrollLeft, values: { 0: right, 1: left } }
      - { at: A, fixed: 0x00 }
      - &startPage { at: "B[2:0]", label: start page, register: scrollStartPage }
      - &interval {
          at: "C[2:0]",
          label: every,
          register: scrollInterval,
          values:
            {
              0: 5 frames,
              1: 64 frames,
              2: 128 frames,
              3: 256 frames,
              4: 2 frames,
              5: 3 frames,
              6: 4 frames,
              7: 1 frame,
            },
        }
      - &endPage { at: "D[2:0]", label: end page, register: scrollEndPage, notBelow: scrollStartPage }
      - { at: E, fixed: 0x00 }
      - &startColumn { at: F, label: start column, register: scrollStartColumn, range: [0, 127] }
      - &endColumn { at: G, label: end column, register: scrollEndColumn, range: [0, 127], notBelow: scrollStartColumn }
  - opcode: [0x29, 0x2A]
    name: Set up vertical and horizontal scroll
    args: 7
    action: scroll-setup
    fields:
      - { at: "op[1]", label: direction, register: scrollLeft, values: { 0: right, 1: left } }
      - { at: "A[0]", label: across, register: scrollColumns, unit: column }
      - *startPage
      - *interval
      - *endPage
      - { at: "E[5:0]", label: up, register: scrollRows, unit: row }
      - *startColumn
      - *endColumn
  - opcode: [0x2C, 0x2D]
    name: Scroll by one column
    args: 7
    action: scroll-once
    sets: { scrollColumns: 1 }
    fields:
      - *direction
      - { at: A, fixed: 0x00 }
      - *startPage
      - { at: C, fixed: 0x01 }
      - *endPage
      - { at: E, fixed: 0x00 }
      - *startColumn
      - *endColumn
  - opcode: 0xD5
    name: Set display clock
    args: 1
    fields:
      - { at: "A[3:0]", label: divide by, register: divider, reset: 0, add: 1 }
      - { at: "A[7:4]", label: oscillator setting, register: oscillator, reset: 7 }
  - opcode: 0xDB
    name: Set VCOMH level
    args: 1
    fields:
      [
        {
          at: "A[5:2]",
          register: vcomh,
          reset: 13,
          open: true,
          values: { 0: 0.64 x VCC, 13: 0.78 x VCC, 15: 0.84 x VCC },
        },
      ]
  - opcode: 0xDC
    name: Set GPIO
    args: 1
    fields:
      [
        {
          at: A,
          register: gpio,
          reset: 2,
          values: { 0: "floating, input off", 1: "floating, input on", 2: low, 3: high },
        },
      ]
  - opcode: 0xFD
    name: Set command lock
    args: 1
    action: lock
    fields:
      - { at: "A[2]", register: lock, reset: 0, values: { 0: unlocked, 1: locked } }
      - { at: "A[7:3]", fixed: 2 }
      - { at: "A[1:0]", fixed: 2 }

rails:
  vdd: { operating: [1.65, 3.3], section: supply voltages }
  vcc: { operating: [7, 16], floatsWhenOff: true, section: supply voltages and power sequence }

reset: [{ vdd: [1.65, 3.3], pulseNs: 3000, section: reset timing }]

power:
  - supplies: [external]
    section: power sequence
    up: [vdd-on, reset, supply-on, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100, typical: true }]

waits:
  - { after: 2C 2D, before: 2C 2D, frames: 2, section: command table }

timing:
  - buses: ["6800"]
    section: 6800 timing
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 20 }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDW, of: dataValid, min: 80 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 20 }
      - { symbol: tDHR, of: readHold, min: 20 }
      - { symbol: tOH, of: outputDisable, max: 70 }
      - { symbol: tACC, of: readAccess, max: 140 }
      - { symbol: PWCSL, of: readActive, min: 120 }
      - { symbol: PWCSL, of: writeActive, min: 60 }
      - { symbol: PWCSH, of: writeIdle, min: 60 }
      - { symbol: PWCSH, of: readIdle, min: 60 }
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - buses: ["8080"]
    section: 8080 timing
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 20 }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDW, of: dataValid, min: 70 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 15 }
      - { symbol: tDHR, of: readHold, min: 20 }
      - { symbol: tOH, of: outputDisable, max: 70 }
      - { symbol: tACC, of: readAccess, max: 140 }
      - { symbol: tPWLR, of: readActive, min: 120 }
      - { symbol: tPWLW, of: writeActive, min: 60 }
      - { symbol: tPWHR, of: readIdle, min: 60 }
      - { symbol: tPWHW, of: writeIdle, min: 60 }
      - { symbol: tCS, of: selectSetup, min: 0 }
      - { symbol: tCSH, of: selectHold, min: 0 }
      - { symbol: tCSF, of: selectToStrobe, min: 20 }
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - buses: [spi4, spi3]
    section: SPI timing
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 100 }
      - { symbol: tAS, of: dcSetup, min: 15, only: spi4 }
      - { symbol: tAH, of: dcHold, min: 15, only: spi4 }
      - { symbol: tCSS, of: selectSetup, min: 20 }
      - { symbol: tCSH, of: selectHold, min: 50 }
      - { symbol: tDW, of: dataValid, min: 55 }
      - { symbol: tDSW, of: dataSetup, min: 15 }
      - { symbol: tDHW, of: dataHold, min: 15 }
      - { symbol: tCLKL, of: clockLow, min: 50 }
      - { symbol: tCLKH, of: clockHigh, min: 50 }
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - { buses: [i2c], section: I2C timing, figuresOf: ssd1306 }
