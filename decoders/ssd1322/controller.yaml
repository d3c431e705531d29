id: ssd1322
name: SSD1322
document: Solomon Systech SSD1322 datasheet Rev 1.2
family: grey
arguments: dc-high
ram: { pixelsPerColumn: 4, remapReverses: pixels }
segments: 480
commons: 128
addressing: [horizontal, vertical]
layout: { axis: com, routes: [straight, alternating] }
upright: A0 14 11 CA 3F
# The oscillator, and the clocks of a row, at the reset settings.
frameRate: { oscillatorKHz: [1940], rowClocks: 138, addPhases: false, powerOfTwoDivider: true }
# luma.oled sends an illegal phase 1.
toleratedCommands: [B1 F0]

commands:
  - { opcode: 0x00, name: Use the grey table }
  - opcode: 0x15
    name: Set column window
    args: 2
    action: column-window
    fields:
      - { at: "A[6:0]", label: start, register: columnStart, reset: 0, range: [0, 119] }
      - { at: "B[6:0]", label: end, register: columnEnd, reset: 119, range: [0, 119] }
  - { opcode: 0x5C, name: Write RAM, action: write-continue }
  - { opcode: 0x5D, name: Read RAM, action: reply, reply: {} }
  - opcode: 0x75
    name: Set row window
    args: 2
    action: row-window
    fields:
      - { at: "A[6:0]", label: start, register: rowStart, reset: 0 }
      - { at: "B[6:0]", label: end, register: rowEnd, reset: 127 }
  - opcode: 0xA0
    name: Set remap and dual COM
    args: 2
    fields:
      - { at: "A[0]", label: increment, register: addressing, reset: 0, values: { 0: horizontal, 1: vertical } }
      - { at: "A[1]", label: column remap, register: remap, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[2]", label: nibble remap, register: nibbleRemap, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[4]", label: COM scan, register: scanReversed, reset: 0, values: { 0: normal, 1: reversed } }
      - { at: "A[5]", label: odd/even split, register: layout, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "B[4]", label: dual COM, register: dualCom, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[7:6]", fixed: 0 }
      - { at: "A[3]", fixed: 0 }
      - { at: "B[3:0]", fixed: 1 }
  - opcode: 0xA1
    name: Set display start line
    args: 1
    fields: [{ at: "A[6:0]", register: startLine, reset: 0 }]
  - opcode: 0xA2
    name: Set display offset
    args: 1
    fields: [{ at: "A[6:0]", register: offset, reset: 0, unit: line }]
  # Section 10.1.9 swaps A4 and A6. Drivers follow the table, as these do.
  - { opcode: 0xA4, name: Entire display off, sets: { allOn: 0, allOff: 1, inverse: 0 } }
  - { opcode: 0xA5, name: Entire display on, sets: { allOn: 1, allOff: 0, inverse: 0 } }
  - { opcode: 0xA6, name: Show RAM, sets: { allOn: 0, allOff: 0, inverse: 0 } }
  - { opcode: 0xA7, name: Show RAM inverted, sets: { allOn: 0, allOff: 0, inverse: 1 } }
  - opcode: 0xA8
    name: Partial display on
    args: 2
    sets: { partial: 1 }
    fields:
      - { at: "A[6:0]", label: first row, register: partialRowStart }
      - { at: "B[6:0]", label: last row, register: partialRowEnd, notBelow: partialRowStart }
  - { opcode: 0xA9, name: Partial display off, sets: { partial: 0 } }
  - opcode: 0xAB
    name: Select VDD
    args: 1
    fields: [{ at: A, register: vddRegulator, reset: 1, values: { 0: external, 1: internal regulator } }]
  - opcode: [0xAE, 0xAF]
    name: Set display
    fields: [{ at: "op[0]", register: display, reset: 0, values: { 0: "off", 1: "on" } }]
  - opcode: 0xB1
    name: Set phase lengths
    args: 1
    fields:
      - { at: "A[3:0]", label: reset, register: phase1, reset: 4, range: [2, 15], unit: clock pair }
      - { at: "A[7:4]", label: first pre-charge, register: phase2, reset: 7, range: [3, 15], unit: clock }
  - opcode: 0xB3
    name: Set display clock
    args: 1
    fields:
      - { at: "A[3:0]", label: divide by 2 to the power, register: divider, reset: 0, range: [0, 10] }
      - { at: "A[7:4]", label: oscillator setting, register: oscillator, reset: 5 }
  - opcode: 0xB4
    name: Set display enhancement A
    args: 2
    fields:
      - { at: A, label: VSL, register: vsl, reset: 0xA2, values: { 0xA0: external, 0xA2: internal } }
      - { at: B, label: low greys, register: lowGreys, reset: 0xB5, values: { 0xB5: normal, 0xFD: improved } }
  - opcode: 0xB5
    name: Set GPIO
    args: 1
    fields:
      - at: "A[1:0]"
        label: GPIO0
        register: gpio0
        reset: 2
        values: &pin { 0: "floating, input off", 1: "floating, input on", 2: low, 3: high }
      - { at: "A[3:2]", label: GPIO1, register: gpio1, reset: 2, values: *pin }
  - opcode: 0xB6
    name: Set second pre-charge period
    args: 1
    fields: [{ at: "A[3:0]", register: secondPrecharge, reset: 8, unit: clock }]
  - { opcode: 0xB8, name: Set grey table, args: 15, action: grey-table }
  - { opcode: 0xB9, name: Select linear grey table, action: linear-grey-table }
  - opcode: 0xBB
    name: Set pre-charge voltage
    args: 1
    fields: [{ at: "A[4:0]", register: prechargeVoltage, reset: 0x17 }]
  - opcode: 0xBE
    name: Set VCOMH level
    args: 1
    fields:
      - { at: "A[2:0]", register: vcomh, reset: 4, open: true, values: { 0: 0.72 x VCC, 4: 0.80 x VCC, 7: 0.86 x VCC } }
      - { at: "A[3]", fixed: 0 }
  - opcode: 0xC1
    name: Set contrast
    args: 1
    fields: [{ at: A, register: contrast, reset: 0x7F }]
  - opcode: 0xC7
    name: Set master current
    args: 1
    fields: [{ at: "A[3:0]", register: masterCurrent, reset: 15, add: 1, unit: sixteenth }]
  - opcode: 0xCA
    name: Set multiplex ratio
    args: 1
    fields: [{ at: "A[6:0]", register: multiplex, reset: 127, range: [15, 127], add: 1, unit: line }]
  - opcode: 0xD1
    name: Set display enhancement B
    args: 2
    fields:
      # The table calls 82 reserved, and section 10.1.26 recommends it.
      - { at: A, register: enhancement, reset: 0xA2, values: { 0xA2: normal, 0x82: enhanced } }
      - { at: B, fixed: 0x20 }
  - opcode: 0xFD
    name: Set command lock
    args: 1
    action: lock
    fields:
      - { at: "A[2]", register: lock, reset: 0, values: { 0: unlocked, 1: locked } }
      - { at: "A[7:3]", fixed: 2 }
      - { at: "A[1:0]", fixed: 2 }

constraints:
  - commands: B8
    rising: true
    problem: has a pulse width that is not above the one before it
    cure: Make the table rise at every level, or use the linear one (B9).
    section: command table
  - commands: B8
    followedBy: "00"
    problem: was not followed by 00, which puts the table into use
    cure: Send the command 00 after the table.
    section: command table
  # Dual COM is to be used without the split and with at most 64 lines, but u8g2 drives a 240 x 128 panel otherwise.

rails:
  vdd: { name: VDDIO, operating: [1.65, 3.5], absoluteMin: -0.5, absoluteMax: 4, section: Tables 11-1 and 12-1 }
  vcc:
    {
      operating: [10, 20],
      absoluteMin: -0.5,
      absoluteMax: 21,
      floatsWhenOff: true,
      section: "Tables 11-1 and 12-1, section 8.9",
    }
  vbat: { name: VCI, operating: [2.4, 3.5], absoluteMin: -0.3, absoluteMax: 4, section: Tables 11-1 and 12-1 }

reset: [{ vdd: [1.65, 3.5], pulseNs: 3000, advisedPulseNs: 100000, section: Table 13-1 and section 8.9 }]

power:
  - supplies: [external]
    section: section 8.9
    up: [vdd-on, { step: reset, waitMs: 1, typical: true }, supply-on, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100, typical: true }]

waits:
  - { after: vdd-on, ms: 300, advised: true, section: section 8.9 }

# The tables are printed for one set of supplies, and are taken to hold for every VDDIO.
timing:
  - buses: ["6800"]
    section: Table 13-2
    vdd: [[1.65, 3.5]]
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
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: ["8080"]
    section: Table 13-3
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 10 }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 7 }
      - { symbol: tDHR, of: readHold, min: 20 }
      - { symbol: tOH, of: outputDisable, max: 70 }
      - { symbol: tACC, of: readAccess, max: 140 }
      - { symbol: tPWLR, of: readActive, min: 150 }
      - { symbol: tPWLW, of: writeActive, min: 60 }
      - { symbol: tPWHR, of: readIdle, min: 60 }
      - { symbol: tPWHW, of: writeIdle, min: 60 }
      - { symbol: tCS, of: selectSetup, min: 0 }
      - { symbol: tCSH, of: selectHold, min: 0 }
      - { symbol: tCSF, of: selectToStrobe, min: 20 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [spi4, spi3]
    section: Tables 13-4 and 13-5
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 100 }
      - { symbol: tAS, of: dcSetup, min: 15, only: spi4 }
      - { symbol: tAH, of: dcHold, min: 15, only: spi4 }
      - { symbol: tCSS, of: selectSetup, min: 20 }
      - { symbol: tCSH, of: selectHold, min: 10 }
      - { symbol: tDSW, of: dataSetup, min: 15 }
      - { symbol: tDHW, of: dataHold, min: 15 }
      - { symbol: tCLKL, of: clockLow, min: 20 }
      - { symbol: tCLKH, of: clockHigh, min: 20 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
