id: ssd1316
name: SSD1316
document: Solomon Systech SSD1316 datasheet Rev 1.4
family: paged
segments: 128
commons: 39
addresses: [0x3C, 0x3D]
upright: A1 C0
addressing: [horizontal, vertical, page, page]
layout: { axis: seg, routes: [straight, alternating, halves-swapped, alternating-swapped] }
# The datasheet gives the oscillator for the reset setting only.
frameRate: { oscillatorKHz: [425], rowClocks: 50, addPhases: true }
scrollFrames: [6, 32, 64, 128, 3, 4, 5, 2]
pump: { on: 8D 15, off: 8D 10 }

sharesCommands: { with: ssd1306 }
commands:
  - opcode: [0x10, 0x17]
    name: Set higher column address
    action: column-high
    fields: [{ at: "op[2:0]" }]
  - opcode: 0x22
    name: Set page window
    args: 2
    action: row-window
    fields:
      - { at: "A[2:0]", label: start, register: rowStart, reset: 0, range: [0, 4] }
      - { at: "B[2:0]", label: end, register: rowEnd, reset: 4, range: [0, 4] }
  - opcode: 0x23
    name: Set fade
    args: 1
    fields:
      - { at: "A[5:4]", label: mode, register: fade, reset: 0, values: { 0: "off", 1: fade in, 2: fade out, 3: blink } }
      - { at: "A[3:0]", label: step of 8 frames times, register: fadeStep, add: 1 }
  - opcode: [0x26, 0x27]
    name: Set up horizontal scroll
    args: 7
    action: scroll-setup
    sets: { scrollRows: 0, scrollColumns: 1 }
    fields:
      - &direction { at: "op[0]", label: direction, register: scrollLeft, values: { 0: right, 1: left } }
      - { at: A, fixed: 0x00 }
      - &startPage { at: "B[2:0]", label: start page, register: scrollStartPage, range: [0, 4] }
      - &interval {
          at: "C[2:0]",
          label: every,
          register: scrollInterval,
          values:
            {
              0: 6 frames,
              1: 32 frames,
              2: 64 frames,
              3: 128 frames,
              4: 3 frames,
              5: 4 frames,
              6: 5 frames,
              7: 2 frames,
            },
        }
      - &endPage { at: "D[2:0]", label: end page, register: scrollEndPage, range: [0, 4], notBelow: scrollStartPage }
      - { at: E, fixed: 0x00 }
      - &startColumn { at: "F[6:0]", label: start column, register: scrollStartColumn }
      - &endColumn { at: "G[6:0]", label: end column, register: scrollEndColumn, notBelow: scrollStartColumn }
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
      - { at: "E[5:0]", label: up, register: scrollRows, range: [0, 38], unit: row }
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
  - opcode: [0x40, 0x66]
    name: Set display start line
    fields: [{ at: "op[5:0]", register: startLine, reset: 0, range: [0, 38] }]
  - opcode: 0x81
    name: Set contrast
    args: 1
    fields: [{ at: A, register: contrast, reset: 0x7F, range: [1, 255] }]
  - opcode: 0x8D
    name: Set charge pump
    args: 1
    fields:
      - { at: "A[2]", register: pump, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[0]", label: output, register: pumpVoltage, reset: 0, values: { 0: 9 V, 1: 7.5 V } }
      - { at: "A[5:3]", fixed: 2 }
  - opcode: 0xA3
    name: Set vertical scroll area
    args: 2
    fields:
      - { at: "A[5:0]", register: fixedRows, reset: 0, range: [0, 39] }
      - { at: "B[5:0]", register: scrollingRows, reset: 39, range: [0, 39] }
  - opcode: 0xA8
    name: Set multiplex ratio
    args: 1
    fields: [{ at: "A[5:0]", register: multiplex, reset: 38, range: [8, 38], add: 1, unit: line }]
  - opcode: 0xAD
    name: Select IREF and VCOMH
    args: 1
    fields:
      - { at: "A[4]", label: IREF, register: internalIref, reset: 0, values: { 0: external, 1: internal } }
      - { at: "A[1]", label: VCOMH, register: externalVcomh, reset: 0, values: { 0: internal, 1: external } }
      - { at: "A[7:5]", fixed: 0 }
      - { at: "A[3:2]", fixed: 0 }
      - { at: "A[0]", fixed: 0 }
  - opcode: [0xB0, 0xB4]
    name: Set page address
    action: row
    fields: [{ at: "op[2:0]", range: [0, 4] }]
  - opcode: 0xD3
    name: Set display offset
    args: 1
    fields: [{ at: "A[5:0]", register: offset, reset: 0, range: [0, 38], unit: line }]
  - opcode: 0xD5
    name: Set display clock
    args: 1
    fields:
      - { at: "A[3:0]", label: divide by, register: divider, reset: 1, add: 1 }
      - { at: "A[7:4]", label: oscillator setting, register: oscillator, reset: 12 }
  # One heading in the datasheet calls this the COM layout; its table and drawings are about SEG.
  - opcode: 0xDA
    name: Set SEG pins layout
    args: 1
    fields:
      - {
          at: "A[5:4]",
          register: layout,
          reset: 1,
          values: { 0: sequential, 1: alternating, 2: "sequential, halves swapped", 3: "alternating, halves swapped" },
        }
      - { at: "A[3:0]", fixed: 2 }

rails:
  vdd: { operating: [1.65, 3.3], section: supply voltages }
  vcc: { operating: [7, 15], floatsWhenOff: true, section: supply voltages and power sequence }
  vbat: { operating: [3.0, 4.2], section: supply voltages }

reset: [{ vdd: [1.65, 3.3], pulseNs: 3000, section: reset timing }]

power:
  - supplies: [external]
    section: power sequence with external VCC
    up: [vdd-on, reset, supply-on, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 500, typical: true }]
  - supplies: [pump]
    section: power sequence with the charge pump
    up: [vdd-on, supply-on, reset, display-on]
    down: [display-off, pump-off, { step: supply-off, waitMs: 500, typical: true }, vdd-off]

waits:
  - { after: 2C 2D, before: 2C 2D, frames: 2, section: command table }

timing:
  - buses: ["6800"]
    section: 6800 timing
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 10 }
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
  - { buses: ["8080"], section: 8080 timing, figuresOf: ssd1306 }
  - buses: [spi4, spi3]
    section: SPI timing
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 100 }
      - { symbol: tAS, of: dcSetup, min: 15, only: spi4 }
      - { symbol: tAH, of: dcHold, min: 15, only: spi4 }
      - { symbol: tCSS, of: selectSetup, min: 20 }
      - { symbol: tCSH, of: selectHold, min: 60, only: spi4 }
      - { symbol: tCSH, of: selectHold, min: 10, only: spi3 }
      - { symbol: tDSW, of: dataSetup, min: 15 }
      - { symbol: tDHW, of: dataHold, min: 15 }
      - { symbol: tCLKL, of: clockLow, min: 40 }
      - { symbol: tCLKH, of: clockHigh, min: 60, only: spi4 }
      - { symbol: tCLKH, of: clockHigh, min: 40, only: spi3 }
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - { buses: [i2c], section: I2C timing, figuresOf: ssd1306 }
