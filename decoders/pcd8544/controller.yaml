id: pcd8544
name: PCD8544
document: Philips PCD8544 product specification, 1999 Apr 12
family: paged
segments: 84
commons: 48
addressing: [horizontal, vertical]
straps: { multiplex: 47 }
upright: 21 13 C0 20
# The widely copied Arduino example sends 0C once before it leaves the extended set, and once after.
tolerated: 0C
driveVoltage:
  name: VLCD
  voltsAtZero: 3.06
  voltsPerStep: 0.06
  # What u8g2, luma.lcd and Adafruit ask for, over all their panels.
  usual: [5.4, 6.9]
  operating: [6, 8.5]
  absoluteMax: 10
  section: sections 9 and 11

commands:
  - { opcode: 0x00, name: No operation }
  - opcode: [0x20, 0x27]
    name: Function set
    fields:
      - { at: "op[2]", label: power, register: asleep, reset: 1, values: { 0: "on", 1: down } }
      - { at: "op[1]", register: addressing, reset: 0, values: { 0: horizontal, 1: vertical } }
      - { at: "op[0]", label: instructions, register: instructionSet, reset: 0, values: { 0: basic, 1: extended } }
  - opcode: 0x08
    name: Display blank
    when: { instructionSet: 0 }
    sets: { display: 0, allOn: 0, inverse: 0 }
  - opcode: 0x09
    name: All pixels on
    when: { instructionSet: 0 }
    sets: { display: 1, allOn: 1, inverse: 0 }
  - opcode: 0x0C
    name: Display normal
    when: { instructionSet: 0 }
    sets: { display: 1, allOn: 0, inverse: 0 }
  - opcode: 0x0D
    name: Display inverse
    when: { instructionSet: 0 }
    sets: { display: 1, allOn: 0, inverse: 1 }
  - opcode: [0x40, 0x47]
    name: Set Y address
    when: { instructionSet: 0 }
    action: row
    fields: [{ at: "op[2:0]", range: [0, 5] }]
  - opcode: [0x80, 0xFF]
    name: Set X address
    when: { instructionSet: 0 }
    action: column
    fields: [{ at: "op[6:0]", range: [0, 83] }]
  - opcode: [0x04, 0x07]
    name: Set temperature coefficient
    when: { instructionSet: 1 }
    fields:
      - {
          at: "op[1:0]",
          register: temperatureSlope,
          reset: 0,
          values: { 0: 1 mV/K, 1: 9 mV/K, 2: 17 mV/K, 3: 24 mV/K },
        }
  - opcode: [0x10, 0x17]
    name: Set bias
    when: { instructionSet: 1 }
    fields:
      - at: "op[2:0]"
        register: bias
        reset: 0
        values: { 0: 1/11, 1: 1/10, 2: 1/9, 3: 1/8, 4: 1/7, 5: 1/6, 6: 1/5, 7: 1/4 }
  - opcode: [0x80, 0xFF]
    name: Set VOP
    when: { instructionSet: 1 }
    fields: [{ at: "op[6:0]", label: VOP, register: contrast, reset: 0 }]

rails:
  vdd: { operating: [2.7, 3.3], absoluteMin: -0.5, absoluteMax: 7, section: sections 9 and 11 }
  vcc: { name: VLCD, operating: [6, 9], absoluteMin: -0.5, absoluteMax: 10, section: sections 9 and 11 }

inputs: { low: 0.3, high: 0.7, beyondRailV: 0.5, section: sections 9 and 11 }

# Section 8.1 allows 100 ms where the table allows 30. Without the pulse, the chip may be damaged.
reset: [{ vdd: [2.7, 3.3], pulseNs: 100, withinMs: 30, section: sections 8.1 and 12 }]

power:
  - supplies: [external, pump]
    section: section 8.1
    up: [vdd-on, reset, sleep-out, display-on]
    down: [vdd-off]

timing:
  - buses: [spi4]
    section: section 12
    overclocked: { toMHz: 8, by: luma.lcd }
    vdd: [[2.7, 3.3]]
    rows:
      - { symbol: Tcy, of: clockPeriod, min: 250 }
      - { symbol: tWH1, of: clockHigh, min: 100 }
      - { symbol: tWL1, of: clockLow, min: 100 }
      - { symbol: tsu2, of: selectSetup, min: 60 }
      - { symbol: tsu2, of: selectToStrobe, min: 60 }
      - { symbol: th2, of: selectHold, min: 100 }
      - { symbol: tWH2, of: selectHigh, min: 100 }
      - { symbol: th5, of: clockToSelect, min: 100 }
      - { symbol: tsu3, of: dcSetup, min: 100 }
      - { symbol: th3, of: dcHold, min: 100 }
      - { symbol: tsu4, of: dataSetup, min: 100 }
      - { symbol: th4, of: dataHold, min: 100 }
      - { symbol: tR, of: rise, max: 10 }
      - { symbol: tF, of: fall, max: 10 }
