id: st7565
name: ST7565
document: Sitronix ST7565R datasheet Ver 1.7
family: paged
ram: { endOfPage: stop, iconRow: true }
segments: 132
commons: 64
addressing: [page]
straps: { multiplex: 63 }
pump: { on: 2F, off: "28" }
upright: A1 C0 2F
# V0 = ratio x (99 + contrast) / 162 x 2.1 V
driveVoltage:
  name: V0
  ratios: [3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5]
  voltsAtZero: 1.283333
  voltsPerStep: 0.012963
  # What u8g2 asks for, over all its panels.
  usual: [6.3, 10.4]
  operating: [4, 13.5]
  section: Tables 17 to 19, with the formula of the ST7565P Ver 2.3

commands:
  - opcode: [0x00, 0x0F]
    name: Set lower column address
    action: column-low
    fields: [{ at: "op[3:0]" }]
  - opcode: [0x10, 0x1F]
    name: Set higher column address
    action: column-high
    fields: [{ at: "op[3:0]", range: [0, 8] }]
  - opcode: [0x20, 0x27]
    name: Set regulator ratio
    fields:
      - at: "op[2:0]"
        register: ratio
        reset: 4
        values: { 0: "3.0", 1: "3.5", 2: "4.0", 3: "4.5", 4: "5.0", 5: "5.5", 6: "6.0", 7: "6.5" }
  - opcode: [0x28, 0x2F]
    name: Set power control
    fields:
      - { at: "op[2]", label: booster, register: pump, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "op[1]", register: regulator, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "op[0]", register: follower, reset: 0, values: { 0: "off", 1: "on" } }
  - opcode: [0x40, 0x7F]
    name: Set display start line
    fields: [{ at: "op[5:0]", register: startLine, reset: 0 }]
  - opcode: 0x81
    name: Set contrast
    args: 1
    fields: [{ at: "A[5:0]", register: contrast, reset: 0x20 }]
  - opcode: [0xA0, 0xA1]
    name: Set segment direction
    fields: [{ at: "op[0]", register: remap, reset: 0, values: { 0: normal, 1: reversed } }]
  - opcode: [0xA2, 0xA3]
    name: Set bias
    fields: [{ at: "op[0]", register: bias, reset: 0, values: { 0: 1/9 with 64 rows, 1: 1/7 with 64 rows } }]
  - opcode: [0xA4, 0xA5]
    name: All pixels on
    fields: [{ at: "op[0]", register: allOn, reset: 0, values: { 0: "no, show RAM", 1: "yes" } }]
  - opcode: [0xA6, 0xA7]
    name: Set normal or inverse display
    fields: [{ at: "op[0]", register: inverse, reset: 0, values: { 0: normal, 1: inverse } }]
  # Ver 1.7 makes these two sleep and wake, each with an argument of 00. After AC, that reads here as a column address.
  - { opcode: 0xAC, name: Static indicator off, source: "Sitronix ST7565R datasheet Ver 1.5, command table" }
  - opcode: 0xAD
    name: Static indicator on
    args: 1
    fields: [{ at: "A[1:0]", label: blink mode, register: indicator }]
    source: Sitronix ST7565R datasheet Ver 1.5, command table
  - opcode: [0xAE, 0xAF]
    name: Set display
    fields: [{ at: "op[0]", register: display, reset: 0, values: { 0: "off", 1: "on" } }]
  - opcode: [0xB0, 0xB8]
    name: Set page address
    action: row
    fields: [{ at: "op[3:0]" }]
  - opcode: [0xC0, 0xCF]
    name: Set COM scan direction
    fields: [{ at: "op[3]", register: scanReversed, reset: 0, values: { 0: normal, 1: reversed } }]
  - { opcode: 0xE0, name: Begin read-modify-write, action: begin-modify }
  - opcode: 0xE2
    name: Software reset
    action: reset
    keeps: [pump, regulator, follower, remap, bias, allOn, inverse, display, booster]
  - { opcode: 0xE3, name: No operation }
  - { opcode: 0xEE, name: End read-modify-write, action: end-modify }
  - opcode: 0xF8
    name: Set booster ratio
    args: 1
    fields: [{ at: "A[1:0]", register: booster, reset: 0, values: { 0: 2 to 4 times, 1: 5 times, 3: 6 times } }]

# Ver 1.7 starts VDD at 2.4 V. Ver 1.5 and the ST7565P go down to 1.8 V, and give the figures for it.
rails:
  vdd: { operating: [1.8, 3.3], absoluteMin: -0.3, absoluteMax: 3.6, section: "Tables 17 to 19, and Ver 1.5" }
  vbat: { name: VDD2, operating: [2.4, 3.3], absoluteMin: -0.3, absoluteMax: 3.6, section: Tables 17 to 19 }
  vcc: { name: VOUT, operating: [6, 13.5], absoluteMax: 13.5, section: Tables 17 to 19 }

reset:
  - { vdd: [1.8, 2.4], pulseNs: 3000, advisedPulseNs: 5000, recoveryNs: 3000, section: Tables 30 and 31 }
  - { vdd: [2.4, 3], pulseNs: 2000, advisedPulseNs: 5000, recoveryNs: 2000, section: Tables 30 and 31 }
  - { vdd: [3, 3.3], pulseNs: 1000, advisedPulseNs: 5000, recoveryNs: 1000, section: Tables 30 and 31 }

power:
  - supplies: [pump, external]
    section: power flows, with the times of the ST7565P Ver 2.3
    up: [vdd-on, { step: reset, waitMs: 1, typical: true }, set-up, clear, display-on]
    down: [display-off, { step: vdd-off, waitMs: 250, typical: true }]

# The figures are printed for 1.8, 2.7 and 3.3 V. Each stands for the band around it.
timing:
  - buses: ["8080"]
    section: Tables 24 and 25
    vdd: [[1.8, 2.4], [2.4, 3], [3, 3.3]]
    rows:
      - { symbol: tAW8, of: dcSetup, min: 0 }
      - { symbol: tAH8, of: dcHold, min: 0 }
      - { symbol: tCYC8, of: clockPeriod, min: [640, 400, 240] }
      - { symbol: tCCLW, of: writeActive, min: [360, 220, 80] }
      - { symbol: tCCLR, of: readActive, min: [360, 220, 140] }
      - { symbol: tCCHW, of: writeIdle, min: [280, 180, 80] }
      - { symbol: tCCHR, of: readIdle, min: [280, 180, 80] }
      - { symbol: tDS8, of: dataSetup, min: [80, 40, 40] }
      - { symbol: tDH8, of: dataHold, min: 0 }
      - { symbol: tACC8, of: readAccess, max: [240, 140, 70] }
      - { symbol: tOH8, of: outputDisable, min: [10, 10, 5], max: [200, 100, 50] }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  # The diagrams disagree on which of tEWH and tEWL is E high, so each phase has the smaller of the two figures.
  - buses: ["6800"]
    section: Tables 26 and 27
    vdd: [[1.8, 2.4], [2.4, 3], [3, 3.3]]
    rows:
      - { symbol: tAW6, of: dcSetup, min: 0 }
      - { symbol: tAH6, of: dcHold, min: 0 }
      - { symbol: tCYC6, of: clockPeriod, min: [640, 400, 240] }
      - { symbol: tEWHW, of: writeActive, min: [280, 180, 80] }
      - { symbol: tEWHR, of: readActive, min: [280, 180, 80] }
      - { symbol: tEWLW, of: writeIdle, min: [280, 180, 80] }
      - { symbol: tEWLR, of: readIdle, min: [280, 180, 80] }
      - { symbol: tDS6, of: dataSetup, min: [80, 40, 40] }
      - { symbol: tDH6, of: dataHold, min: 0 }
      - { symbol: tACC6, of: readAccess, max: [240, 140, 70] }
      - { symbol: tOH6, of: outputDisable, min: [10, 10, 5], max: [200, 100, 50] }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [spi4]
    section: Tables 28 and 29
    vdd: [[1.8, 2.4], [2.4, 3], [3, 3.3]]
    rows:
      - { symbol: tSCYC, of: clockPeriod, min: [200, 100, 50] }
      - { symbol: tSHW, of: clockHigh, min: [80, 50, 25] }
      - { symbol: tSLW, of: clockLow, min: [80, 50, 25] }
      - { symbol: tSAS, of: dcSetup, min: [60, 30, 20] }
      - { symbol: tSAH, of: dcHold, min: [30, 20, 10] }
      - { symbol: tSDS, of: dataSetup, min: [60, 30, 20] }
      - { symbol: tSDH, of: dataHold, min: [30, 20, 10] }
      - { symbol: tCSS, of: selectSetup, min: [40, 30, 20] }
      - { symbol: tCSH, of: selectHold, min: [100, 60, 40] }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
