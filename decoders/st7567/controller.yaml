id: st7567
name: ST7567
document: Sitronix ST7567 datasheet Ver 1.7a
family: paged
ram: { endOfPage: stop, iconRow: true }
segments: 132
commons: 64
addressing: [page]
straps: { multiplex: 63 }
pump: { on: 2F, off: "28" }
addresses: [0x3C, 0x3D, 0x3E, 0x3F]
upright: A1 C0 2F
# V0 = ratio x (99 + contrast) / 162 x 2.1 V
driveVoltage:
  name: V0
  ratios: [3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5]
  voltsAtZero: 1.283333
  voltsPerStep: 0.012963
  # What u8g2 and luma.lcd ask for, over all their panels.
  usual: [6.3, 10.8]
  absoluteMax: 16
  section: sections 10 and 11

sharesCommands: { with: st7565, except: AC AD }
commands:
  - opcode: [0x40, 0x7F]
    name: Set display start line
    when: { instructionSet: 0 }
    fields: [{ at: "op[5:0]", register: startLine, reset: 0 }]
  - opcode: 0xF8
    name: Set booster ratio
    args: 1
    fields: [{ at: "A[0]", register: booster, reset: 0, values: { 0: 4 times, 1: 5 times } }]
  # Only the ST7567A has the rest. On the other chips FE and FF are test commands.
  - opcode: [0xFE, 0xFF]
    name: Select command table
    fields: [{ at: "op[0]", register: instructionSet, reset: 0, values: { 0: standard, 1: extension } }]
    source: &extension Sitronix ST7567A datasheet Ver 1.2b, extension table
  - opcode: 0x64
    name: High power off
    when: { instructionSet: 1 }
    source: *extension
  - opcode: 0x6B
    name: High power on
    when: { instructionSet: 1 }
    source: *extension
  - opcode: 0x70
    name: Close display setting
    when: { instructionSet: 1 }
    source: *extension
  - opcode: 0x72
    name: Open display setting
    when: { instructionSet: 1 }
    source: *extension
  - opcode: [0x90, 0x97]
    name: Set extended bias
    when: { instructionSet: 1 }
    fields: [{ at: "op[2:0]", register: extendedBias }]
    source: *extension
  - opcode: [0x98, 0x9F]
    name: Set frame rate
    when: { instructionSet: 1 }
    fields: [{ at: "op[2:0]", register: frameSetting }]
    source: *extension
  - opcode: [0xD0, 0xDF]
    name: Set duty
    when: { instructionSet: 1 }
    fields: [{ at: "op[3:0]", register: duty }]
    source: *extension

rails:
  vdd: { name: VDD1, operating: [1.7, 3.6], absoluteMin: -0.3, absoluteMax: 4, section: sections 11 and 13 }
  vbat: { name: VDD2, operating: [2.4, 3.6], absoluteMin: -0.3, absoluteMax: 4, section: sections 11 and 13 }

inputs: { low: 0.3, high: 0.7, section: sections 11 and 13 }

reset:
  - { vdd: [1.7, 2.4], pulseNs: 3000, advisedPulseNs: 5000, recoveryNs: 3000, section: sections 10 and 14 }
  - { vdd: [2.4, 3], pulseNs: 2000, advisedPulseNs: 5000, recoveryNs: 2000, section: sections 10 and 14 }
  - { vdd: [3, 3.6], pulseNs: 1000, advisedPulseNs: 5000, recoveryNs: 1000, section: sections 10 and 14 }

power:
  - supplies: [pump, external]
    section: section 10
    up: [vdd-on, { step: reset, waitMs: 1, typical: true }, set-up, clear, display-on]
    down: [display-off, { step: vdd-off, waitMs: 250, typical: true }]

# The figures are printed for 1.8, 2.8 and 3.3 V. Each stands for the band around it.
timing:
  - buses: ["8080"]
    section: section 14, 8080
    vdd: [[1.7, 2.4], [2.4, 3], [3, 3.6]]
    rows:
      - { symbol: tAW8, of: dcSetup, min: 0 }
      - { symbol: tAH8, of: dcHold, min: [0, 0, 10] }
      - { symbol: tCYC8, of: clockPeriod, min: [640, 400, 240] }
      - { symbol: tCCLW, of: writeActive, min: [360, 220, 80] }
      - { symbol: tCCLR, of: readActive, min: [360, 220, 140] }
      - { symbol: tCCHW, of: writeIdle, min: [280, 180, 80] }
      - { symbol: tCCHR, of: readIdle, min: [280, 180, 80] }
      - { symbol: tDS8, of: dataSetup, min: [80, 40, 40] }
      - { symbol: tDH8, of: dataHold, min: 20 }
      - { symbol: tACC8, of: readAccess, max: [240, 140, 70] }
      - { symbol: tOH8, of: outputDisable, min: [10, 10, 5], max: [200, 100, 50] }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: ["6800"]
    section: section 14, 6800
    vdd: [[1.7, 2.4], [2.4, 3], [3, 3.6]]
    rows:
      - { symbol: tAW6, of: dcSetup, min: 0 }
      - { symbol: tAH6, of: dcHold, min: [0, 0, 10] }
      - { symbol: tCYC6, of: clockPeriod, min: [640, 400, 240] }
      - { symbol: tEWHW, of: writeActive, min: [280, 180, 80] }
      - { symbol: tEWHR, of: readActive, min: [280, 180, 140] }
      - { symbol: tEWLW, of: writeIdle, min: [360, 220, 80] }
      - { symbol: tEWLR, of: readIdle, min: [360, 220, 80] }
      - { symbol: tDS6, of: dataSetup, min: [80, 40, 40] }
      - { symbol: tDH6, of: dataHold, min: [20, 20, 10] }
      - { symbol: tACC6, of: readAccess, max: [240, 140, 70] }
      - { symbol: tOH6, of: outputDisable, min: [10, 10, 5], max: [200, 100, 50] }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  # 3-wire SPI and I2C are on the ST7567S and ST7567A only. Their SPI cycle is the same.
  - buses: [spi4, spi3]
    section: section 14, SPI
    vdd: [[1.7, 2.4], [2.4, 3], [3, 3.6]]
    rows:
      - { symbol: tSCYC, of: clockPeriod, min: [200, 100, 50] }
      - { symbol: tSHW, of: clockHigh, min: [80, 50, 25] }
      - { symbol: tSLW, of: clockLow, min: [80, 50, 25] }
      - { symbol: tSAS, of: dcSetup, min: [60, 30, 20], only: spi4 }
      - { symbol: tSAH, of: dcHold, min: [30, 20, 10], only: spi4 }
      - { symbol: tSDS, of: dataSetup, min: [60, 30, 20] }
      - { symbol: tSDH, of: dataHold, min: [30, 20, 10] }
      - { symbol: tCSS, of: selectSetup, min: [40, 30, 20] }
      - { symbol: tCSH, of: selectHold, min: [100, 60, 40] }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [i2c]
    section: section 14-5
    document: Sitronix ST7567S datasheet Ver 1.4
    vdd: [[2.4, 3.6]]
    rows:
      - { symbol: fSCL, of: clockPeriod, max: 400, unit: kHz }
      - { symbol: tLOW, of: clockLow, min: 160 }
      - { symbol: tHIGH, of: clockHigh, min: 60 }
      - { symbol: "tSU:DAT", of: dataSetup, min: 80 }
      - { symbol: "tHD:DAT", of: hostHold, min: 40 }
      - { symbol: "tHD:STA", of: startHold, min: 220 }
      - { symbol: "tSU:STA", of: restartSetup, min: 90 }
      - { symbol: "tSU:STO", of: stopSetup, min: 110 }
      - { symbol: tBUF, of: busFree, min: 150 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
