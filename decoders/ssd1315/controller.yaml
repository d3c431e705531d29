id: ssd1315
name: SSD1315
document: Solomon Systech SSD1315 datasheet Rev 1.1
family: paged
segments: 128
commons: 64
addresses: [0x3C, 0x3D]
addressing: [horizontal, vertical, page, page]
layout: { axis: com, routes: [straight, alternating, halves-swapped, alternating-swapped] }
upright: A1 C8 A8 3F DA 12 8D 14
# The datasheet gives the oscillator for the reset setting only.
frameRate: { oscillatorKHz: [688], rowClocks: 99, addPhases: true }
scrollFrames: [6, 32, 64, 128, 3, 4, 5, 2]
pump: { on: 8D 14, off: 8D 10 }
# luma.oled sends its SSD1306 set-up unchanged. Figure 6-19 of the datasheet switches the pump off with 8D 00.
toleratedCommands: [DB 40, 8D 00]

sharesCommands: { with: ssd1306 }
commands:
  - opcode: [0x10, 0x17]
    name: Set higher column address
    action: column-high
    fields: [{ at: "op[2:0]" }]
  - opcode: [0x26, 0x27]
    name: Set up horizontal scroll
    args: 6
    action: scroll-setup
    sets: { scrollRows: 0, scrollColumns: 1 }
    fields:
      - { at: "op[0]", label: direction, register: scrollLeft, values: { 0: right, 1: left } }
      - { at: A, fixed: 0x00 }
      - &startPage { at: "B[2:0]", label: start page, register: scrollStartPage }
      - &interval
        at: "C[2:0]"
        label: every
        register: scrollInterval
        values:
          { 0: 6 frames, 1: 32 frames, 2: 64 frames, 3: 128 frames, 4: 3 frames, 5: 4 frames, 6: 5 frames, 7: 2 frames }
      - &endPage { at: "D[2:0]", label: end page, register: scrollEndPage, notBelow: scrollStartPage }
      - { at: "E[6:0]", label: start column, register: scrollStartColumn, reset: 0 }
      - { at: "F[6:0]", label: end column, register: scrollEndColumn, reset: 127, notBelow: scrollStartColumn }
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
      - { at: "F[6:0]", label: start column, register: scrollStartColumn }
      - { at: "G[6:0]", label: end column, register: scrollEndColumn, notBelow: scrollStartColumn }
  - opcode: 0x81
    name: Set contrast
    args: 1
    fields: [{ at: A, register: contrast, reset: 0x7F, range: [1, 255] }]
  - opcode: 0x8D
    name: Set charge pump
    args: 1
    fields:
      - { at: "A[2]", register: pump, reset: 0, values: { 0: "off", 1: "on" } }
      - {
          at: A,
          label: output,
          register: pumpMode,
          reset: 0x10,
          values: { 0x10: none, 0x14: 7.5 V, 0x94: 8.5 V, 0x95: 9 V },
        }
  - opcode: 0xAD
    name: Select current reference
    args: 1
    fields:
      - { at: "A[4]", label: source, register: internalIref, reset: 0, values: { 0: external, 1: internal } }
      - { at: "A[5]", label: current, register: irefCurrent, reset: 0, values: { 0: 19 µA, 1: 30 µA } }
      - { at: "A[7:6]", fixed: 0 }
      - { at: "A[3:0]", fixed: 0 }
  - opcode: 0xD9
    name: Set pre-charge period
    args: 1
    fields:
      - { at: "A[3:0]", label: discharge, register: phase1, reset: 2, range: [1, 15], unit: clock pair }
      - { at: "A[7:4]", label: pre-charge, register: phase2, reset: 2, range: [1, 15], unit: clock pair }
  - opcode: 0xDB
    name: Set VCOMH level
    args: 1
    fields:
      - {
          at: "A[5:4]",
          register: vcomh,
          reset: 2,
          values: { 0: 0.65 x VCC, 1: 0.71 x VCC, 2: 0.77 x VCC, 3: 0.83 x VCC },
        }
      - { at: "A[6]", fixed: 0 }

rails:
  vdd: { operating: [1.65, 3.5], absoluteMin: -0.3, absoluteMax: 4, section: Tables 7-1 and 8-1 }
  vcc:
    {
      operating: [7.5, 16.5],
      absoluteMin: 0,
      absoluteMax: 18,
      floatsWhenOff: true,
      section: "Tables 7-1 and 8-1, section 6.9",
    }
  vbat: { operating: [3, 4.5], absoluteMin: -0.3, absoluteMax: 6, section: Table 7-1 and Appendix V }

reset: [{ vdd: [1.65, 3.5], pulseNs: 3000, section: Table 9-1 }]

power:
  - supplies: [external]
    section: section 6.9, with external VCC
    up: [vdd-on, { step: reset, waitMs: 20, typical: true }, supply-on, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100, typical: true }]
  - supplies: [pump]
    section: section 6.9, with the charge pump
    up: [vdd-on, supply-on, { step: reset, waitMs: 20, since: vdd-on, typical: true }, display-on]
    down:
      - display-off
      - pump-off
      - { step: supply-off, waitMs: 100, typical: true }
      - { step: vdd-off, waitMs: 5, typical: true }

waits:
  - { after: 2C 2D, before: 2C 2D, frames: 2, section: command table }

timing:
  - buses: ["6800"]
    section: Table 9-2
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 5 }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 20 }
      - { symbol: tDHR, of: readHold, min: 20 }
      - { symbol: tOH, of: outputDisable, max: 70 }
      - { symbol: tACC, of: readAccess, max: 180 }
      - { symbol: PWCSL, of: readActive, min: 180 }
      - { symbol: PWCSL, of: writeActive, min: 60 }
      - { symbol: PWCSH, of: writeIdle, min: 60 }
      - { symbol: PWCSH, of: readIdle, min: 60 }
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - buses: ["8080"]
    section: Table 9-3
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 10 }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 20 }
      - { symbol: tDHR, of: readHold, min: 20 }
      - { symbol: tOH, of: outputDisable, max: 70 }
      - { symbol: tACC, of: readAccess, max: 180 }
      - { symbol: tPWLR, of: readActive, min: 180 }
      - { symbol: tPWLW, of: writeActive, min: 60 }
      - { symbol: tPWHR, of: readIdle, min: 60 }
      - { symbol: tPWHW, of: writeIdle, min: 60 }
      - { symbol: tCS, of: selectSetup, min: 0 }
      - { symbol: tCSH, of: selectHold, min: 0 }
      - { symbol: tCSF, of: selectToStrobe, min: 20 }
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - buses: [spi4, spi3]
    section: Tables 9-4 and 9-5
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 100 }
      - { symbol: tAS, of: dcSetup, min: 15, only: spi4 }
      - { symbol: tAH, of: dcHold, min: 15, only: spi4 }
      - { symbol: tCSS, of: selectSetup, min: 20 }
      - { symbol: tCSH, of: selectHold, min: 20 }
      - { symbol: tDSW, of: dataSetup, min: 15 }
      - { symbol: tDHW, of: dataHold, min: 25 }
      - { symbol: tCLKL, of: clockLow, min: 30 }
      - { symbol: tCLKH, of: clockHigh, min: 30 }
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - { buses: [i2c], section: Table 9-6, vdd: [[1.65, 3.5]], figuresOf: ssd1306 }
