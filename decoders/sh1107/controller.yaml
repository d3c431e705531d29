id: sh1107
name: SH1107
document: Sino Wealth SH1107 datasheet V2.1
family: paged
ram: { byteAlong: seg }
segments: 128
commons: 128
addresses: [0x3C, 0x3D]
upright: A0 C0
addressing: [page, column]
frameRate:
  oscillatorKHz: [720]
  trimPercent: [-25, -20, -15, -10, -5, 0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50]
  rowClocks: 50
  addPhases: true
pump: { on: AD 8B, off: AD 8A }
# u8g2 and luma.oled send DA 12. For 128 x 128 glass, luma.oled's SH1106 driver also sends 40 and 8D 14.
tolerated: DA 40 8D

sharesCommands: { with: sh1106, except: 30 40 DA }
commands:
  - opcode: [0x10, 0x17]
    name: Set higher column address
    action: column-high
    fields: [{ at: "op[2:0]" }]
  - opcode: [0x20, 0x21]
    name: Set addressing mode
    fields: [{ at: "op[0]", register: addressing, reset: 0, values: { 0: page, 1: vertical } }]
  - opcode: 0xA8
    name: Set multiplex ratio
    args: 1
    fields: [{ at: "A[6:0]", register: multiplex, reset: 127, add: 1, unit: line }]
  - opcode: 0xAD
    name: Set DC-DC converter
    args: 1
    fields:
      - { at: "A[0]", label: converter, register: pump, reset: 1, values: { 0: "off", 1: "on" } }
      - { at: "A[3:1]", label: frequency setting, register: pumpFrequency, reset: 0 }
      - { at: "A[7:4]", fixed: 8 }
  - opcode: [0xB0, 0xBF]
    name: Set page address
    action: row
    fields: [{ at: "op[3:0]" }]
  - opcode: 0xD3
    name: Set display offset
    args: 1
    fields: [{ at: "A[6:0]", register: offset, reset: 0, unit: line }]
  - opcode: 0xD9
    name: Set pre-charge period
    args: 1
    fields:
      - { at: "A[3:0]", label: pre-charge, register: phase2, reset: 2, range: [0, 15], unit: clock }
      - { at: "A[7:4]", label: discharge, register: phase1, reset: 2, range: [1, 15], unit: clock }
  - opcode: 0xDC
    name: Set display start line
    args: 1
    fields: [{ at: "A[6:0]", register: startLine, reset: 0 }]

rails:
  vdd: { operating: [1.65, 3.5], section: supply voltages }
  vcc: { name: VPP, operating: [7, 16.5], section: supply voltages }
  vbat: { name: AVDD, operating: [2.4, 3.5], section: supply voltages }

reset: [{ vdd: [1.65, 3.5], pulseNs: 10000, recoveryNs: 2000, section: reset timing }]

power:
  - supplies: [external, pump]
    section: power sequences
    up: [vdd-on, { step: supply-on, eitherOrder: true }, reset, set-up, clear, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100, typical: true }]

timing:
  - { buses: [spi4, spi3], section: SPI timing, figuresOf: sh1106 }
  - buses: ["8080"]
    section: 8080 timing
    vdd: [[1.65, 2.4], [2.4, 3.5]]
    rows:
      - { symbol: tCYC8, of: clockPeriod, min: 300 }
      - { symbol: tAS8, of: dcSetup, min: 0 }
      - { symbol: tAH8, of: dcHold, min: 0 }
      - { symbol: tDS8, of: dataSetup, min: 40 }
      - { symbol: tDH8, of: dataHold, min: [30, 15] }
      - { symbol: tCH8, of: outputDisable, min: 10, max: 70 }
      - { symbol: tACC8, of: readAccess, max: [280, 140] }
      - { symbol: tCCLW, of: writeActive, min: 100 }
      - { symbol: tCCLR, of: readActive, min: 120 }
      - { symbol: tCCHW, of: writeIdle, min: 100 }
      - { symbol: tCCHR, of: readIdle, min: 100 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: ["6800"]
    section: 6800 timing
    vdd: [[1.65, 2.4], [2.4, 3.5]]
    rows:
      - { symbol: tCYC6, of: clockPeriod, min: 300 }
      - { symbol: tAS6, of: dcSetup, min: 0 }
      - { symbol: tAH6, of: dcHold, min: 0 }
      - { symbol: tDS6, of: dataSetup, min: 40 }
      - { symbol: tDH6, of: dataHold, min: [30, 15] }
      - { symbol: tOH6, of: outputDisable, min: 10, max: 70 }
      - { symbol: tACC6, of: readAccess, max: [280, 140] }
      - { symbol: tEWHW, of: writeActive, min: 100 }
      - { symbol: tEWHR, of: readActive, min: 120 }
      - { symbol: tEWLW, of: writeIdle, min: 100 }
      - { symbol: tEWLR, of: readIdle, min: 100 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - { buses: [i2c], section: I2C timing, figuresOf: sh1106 }
