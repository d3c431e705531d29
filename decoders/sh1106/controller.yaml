id: sh1106
name: SH1106
document: Sino Wealth SH1106 datasheet V2.3
family: paged
segments: 132
commons: 64
addresses: [0x3C, 0x3D]
upright: A1 C8 DA 12
addressing: [page]
layout: { axis: com, routes: [interleaved, straight] }
frameRate:
  oscillatorKHz: [360]
  trimPercent: [-25, -20, -15, -10, -5, 0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50]
  rowClocks: 50
  addPhases: true
pump: { on: AD 8B, off: AD 8A }
# u8g2, luma.oled and Adafruit send these SSD1306 opcodes.
tolerated: 20 2E 8D

sharesCommands: { with: ssd1306, except: 20 21 22 23 26 29 2C 2E 2F 8D A3 D6 }
commands:
  - opcode: [0x10, 0x1F]
    name: Set higher column address
    action: column-high
    fields: [{ at: "op[3:0]", range: [0, 8] }]
  - opcode: [0x30, 0x33]
    name: Set pump voltage
    fields: [{ at: "op[1:0]", register: pumpVoltage, reset: 2, values: { 0: 6.4 V, 1: 7.4 V, 2: 8.0 V, 3: 9.0 V } }]
  - opcode: 0x81
    name: Set contrast
    args: 1
    fields: [{ at: A, register: contrast, reset: 0x80 }]
  - opcode: 0xA8
    name: Set multiplex ratio
    args: 1
    fields: [{ at: "A[5:0]", register: multiplex, reset: 63, add: 1, unit: line }]
  - opcode: 0xAD
    name: Set DC-DC converter
    args: 1
    fields:
      - { at: "A[0]", register: pump, reset: 1, values: { 0: "off", 1: "on" } }
      - { at: "A[7:1]", fixed: 0x45 }
  - opcode: [0xC0, 0xCF]
    name: Set COM scan direction
    fields: [{ at: "op[3]", register: scanReversed, reset: 0, values: { 0: normal, 1: reversed } }]
  - opcode: 0xD5
    name: Set display clock
    args: 1
    fields:
      - { at: "A[3:0]", label: divide by, register: divider, reset: 0, add: 1 }
      - { at: "A[7:4]", label: oscillator setting, register: oscillator, reset: 5 }
  - opcode: 0xD9
    name: Set pre-charge period
    args: 1
    fields:
      - { at: "A[3:0]", label: pre-charge, register: phase2, reset: 2, range: [1, 15], unit: clock }
      - { at: "A[7:4]", label: discharge, register: phase1, reset: 2, range: [1, 15], unit: clock }
  - opcode: 0xDA
    name: Set COM pins layout
    args: 1
    fields:
      - { at: "A[4]", register: layout, reset: 1, values: { 0: sequential, 1: alternating } }
      - { at: "A[7:5]", fixed: 0 }
      - { at: "A[3:0]", fixed: 2 }
  - opcode: 0xDB
    name: Set VCOM deselect level
    args: 1
    fields: [{ at: A, register: vcomh, reset: 0x35 }]
  - { opcode: 0xE0, name: Begin read-modify-write, action: begin-modify }
  - { opcode: 0xEE, name: End read-modify-write, action: end-modify }

constraints:
  - commands: AD
    needs: { display: 0 }
    problem: came with the display on; the converter may be set only while it is off
    cure: Send AE first, and AF afterwards.
    section: command table

rails:
  vdd: { name: VDD1, operating: [1.65, 3.5], absoluteMax: 3.6, section: supply voltages }
  vcc: { name: VPP, operating: [6.4, 14], section: supply voltages }
  vbat: { name: VDD2, operating: [3.0, 4.2], absoluteMax: 4.3, section: supply voltages }

reset:
  - { vdd: [1.65, 2.4], pulseNs: 10000, recoveryNs: 2000, section: reset timing }
  - { vdd: [2.4, 3.5], pulseNs: 5000, recoveryNs: 1000, section: reset timing }

power:
  - supplies: [external, pump]
    section: power sequences
    up: [vdd-on, { step: supply-on, eitherOrder: true }, reset, set-up, clear, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100, typical: true }]

# The slow tables are printed for 1.65-3.5 V and the fast ones for 2.4-3.5 V, so the slow ones govern below 2.4 V.
timing:
  - buses: [spi4, spi3]
    section: SPI timing
    vdd: [[1.65, 2.4], [2.4, 3.5]]
    rows:
      - { symbol: tSCYC, of: clockPeriod, min: [500, 250] }
      - { symbol: tSAS, of: dcSetup, min: [300, 150], only: spi4 }
      - { symbol: tSAH, of: dcHold, min: [300, 150], only: spi4 }
      - { symbol: tSDS, of: dataSetup, min: [200, 100] }
      - { symbol: tSDH, of: dataHold, min: [200, 100] }
      - { symbol: tCSS, of: selectSetup, min: [240, 120] }
      - { symbol: tCSH, of: selectHold, min: [120, 60] }
      - { symbol: tSHW, of: clockHigh, min: [200, 100] }
      - { symbol: tSLW, of: clockLow, min: [200, 100] }
      - { symbol: tR, of: rise, max: [30, 15] }
      - { symbol: tF, of: fall, max: [30, 15] }
  - buses: ["8080"]
    section: 8080 timing
    vdd: [[1.65, 2.4], [2.4, 3.5]]
    rows:
      - { symbol: tCYC8, of: clockPeriod, min: [600, 300] }
      - { symbol: tAS8, of: dcSetup, min: 0 }
      - { symbol: tAH8, of: dcHold, min: 0 }
      - { symbol: tDS8, of: dataSetup, min: [80, 40] }
      - { symbol: tDH8, of: dataHold, min: [30, 15] }
      - { symbol: tCH8, of: outputDisable, min: [20, 10], max: [140, 70] }
      - { symbol: tACC8, of: readAccess, max: [280, 140] }
      - { symbol: tCCLW, of: writeActive, min: [200, 100] }
      - { symbol: tCCLR, of: readActive, min: [240, 120] }
      - { symbol: tCCHW, of: writeIdle, min: [200, 100] }
      - { symbol: tCCHR, of: readIdle, min: [200, 100] }
      - { symbol: tR, of: rise, max: [30, 15] }
      - { symbol: tF, of: fall, max: [30, 15] }
  - buses: ["6800"]
    section: 6800 timing
    vdd: [[1.65, 2.4], [2.4, 3.5]]
    rows:
      - { symbol: tCYC6, of: clockPeriod, min: [600, 300] }
      - { symbol: tAS6, of: dcSetup, min: 0 }
      - { symbol: tAH6, of: dcHold, min: 0 }
      - { symbol: tDS6, of: dataSetup, min: [80, 40] }
      - { symbol: tDH6, of: dataHold, min: [30, 15] }
      - { symbol: tOH6, of: outputDisable, min: [20, 10], max: [140, 70] }
      - { symbol: tACC6, of: readAccess, max: [280, 140] }
      - { symbol: tEWHW, of: writeActive, min: [200, 100] }
      - { symbol: tEWHR, of: readActive, min: [240, 120] }
      - { symbol: tEWLW, of: writeIdle, min: [200, 100] }
      - { symbol: tEWLR, of: readIdle, min: [200, 100] }
      - { symbol: tR, of: rise, max: [30, 15] }
      - { symbol: tF, of: fall, max: [30, 15] }
  # The least rise and fall time is 20 + 0.1 Cb ns; a capture does not show Cb, so 20 ns stands for it.
  - buses: [i2c]
    section: I2C timing
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: fSCL, of: clockPeriod, max: 400, unit: kHz }
      - { symbol: tLOW, of: clockLow, min: 1300 }
      - { symbol: tHIGH, of: clockHigh, min: 600 }
      - { symbol: "tSU:DATA", of: dataSetup, min: 100 }
      - { symbol: "tHD:DATA", of: dataHold, min: 0 }
      - { symbol: "tHD:DATA", of: lateData, max: 900 }
      - { symbol: "tSU:START", of: restartSetup, min: 600 }
      - { symbol: "tHD:START", of: startHold, min: 600 }
      - { symbol: "tSU:STOP", of: stopSetup, min: 600 }
      - { symbol: tBUF, of: busFree, min: 1300 }
      - { symbol: tR, of: rise, min: 20, max: 300 }
      - { symbol: tF, of: fall, min: 20, max: 300 }
      - { symbol: Cb, of: load, max: 400, unit: pF }
