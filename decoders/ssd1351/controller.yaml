id: ssd1351
name: SSD1351
document: Solomon Systech SSD1351 datasheet Rev 1.5
revisions: ["1.5", "0.10"]
family: colour-oled
arguments: dc-high
ram: { depths: { 0: rgb565, 1: rgb565, 2: rgb666-low } }
segments: 128
commons: 128
addressing: [horizontal, vertical]
layout: { axis: com, routes: [straight, alternating] }
upright: FD B1 A0 74 A2 00 CA 7F
# The oscillator, and the clocks of a row, at the reset settings.
frameRate: { oscillatorKHz: [2800], rowClocks: 147, addPhases: false, powerOfTwoDivider: true }
# TFT_eSPI opens with a TFT's no-operation.
tolerated: "00"

commands:
  - opcode: 0x15
    name: Set column window
    args: 2
    action: column-window
    fields:
      - { at: "A[6:0]", label: start, register: columnStart, reset: 0 }
      - { at: "B[6:0]", label: end, register: columnEnd, reset: 127 }
  - { opcode: 0x5C, name: Write RAM, action: write-continue }
  - { opcode: 0x5D, name: Read RAM, action: reply, reply: {} }
  - opcode: 0x75
    name: Set row window
    args: 2
    action: row-window
    fields:
      - { at: "A[6:0]", label: start, register: rowStart, reset: 0 }
      - { at: "B[6:0]", label: end, register: rowEnd, reset: 127 }
  - opcode: 0x96
    name: Set up horizontal scroll
    args: 5
    action: scroll-setup
    fields:
      # 0 stands still, 01 to 3F moves towards SEG127, and the rest towards SEG0.
      - { at: A, label: step, register: scrollStep }
      - { at: "B[6:0]", label: start row, register: scrollStartRow }
      - { at: C, label: height, register: scrollRowCount, unit: row }
      - { at: D, fixed: 0x00 }
      - { at: "E[1:0]", label: speed, register: scrollInterval, values: { 0: test, 1: normal, 2: slow, 3: slowest } }
  - { opcode: 0x9E, name: Stop scrolling, action: scroll-stop }
  - { opcode: 0x9F, name: Start scrolling, action: scroll-start }
  - opcode: 0xA0
    name: Set remap and colour depth
    args: 1
    fields:
      - { at: "A[0]", label: increment, register: addressing, reset: 0, values: { 0: horizontal, 1: vertical } }
      - { at: "A[1]", label: column remap, register: remap, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[2]", label: colour order, register: bgr, reset: 0, values: { 0: A B C, 1: C B A } }
      - { at: "A[4]", label: COM scan, register: scanReversed, reset: 0, values: { 0: normal, 1: reversed } }
      # The table has this bit set after reset, and section 10.1.5 has it clear.
      - { at: "A[5]", label: odd/even split, register: layout, reset: 1, values: { 0: "off", 1: "on" } }
      - at: "A[7:6]"
        label: pixels
        register: depth
        reset: 1
        values: { 0: 16-bit, 1: 16-bit, 2: 18-bit, 3: 18-bit packed for the 16-bit bus }
  - opcode: 0xA1
    name: Set display start line
    args: 1
    fields: [{ at: "A[6:0]", register: startLine, reset: 0 }]
  - opcode: 0xA2
    name: Set display offset
    args: 1
    guarded: true
    fields: [{ at: "A[6:0]", register: offset, reset: 0x60, unit: line }]
  - { opcode: 0xA4, name: Entire display off, sets: { allOn: 0, allOff: 1, inverse: 0 } }
  - { opcode: 0xA5, name: Entire display on, sets: { allOn: 1, allOff: 0, inverse: 0 } }
  - { opcode: 0xA6, name: Show RAM, sets: { allOn: 0, allOff: 0, inverse: 0 } }
  - { opcode: 0xA7, name: Show RAM inverted, sets: { allOn: 0, allOff: 0, inverse: 1 } }
  - opcode: 0xAB
    name: Select functions
    args: 1
    fields:
      - { at: "A[0]", label: VDD regulator, register: vddRegulator, reset: 1, values: { 0: "off", 1: "on" } }
      - { at: "A[7:6]", label: bus, register: busWidth, reset: 0, values: { 0: 8-bit or SPI, 1: 16-bit, 3: 18-bit } }
      - { at: "A[5:1]", fixed: 0 }
  - { opcode: 0xAD, name: No operation }
  - opcode: [0xAE, 0xAF]
    name: Set display
    fields: [{ at: "op[0]", register: display, reset: 0, values: { 0: "off", 1: "on" } }]
  - { opcode: 0xB0, name: No operation }
  - opcode: 0xB1
    name: Set phase lengths
    args: 1
    guarded: true
    fields:
      - { at: "A[3:0]", label: reset, register: phase1, reset: 2, range: [2, 15], unit: clock pair }
      - { at: "A[7:4]", label: first pre-charge, register: phase2, reset: 8, range: [3, 15], unit: clock }
  - opcode: 0xB2
    name: Set display enhancement
    args: 3
    fields:
      - { at: A, register: enhancement, reset: 0, values: { 0x00: normal, 0xA4: enhanced } }
      - { at: B, fixed: 0x00 }
      - { at: C, fixed: 0x00 }
  - opcode: 0xB3
    name: Set display clock
    args: 1
    guarded: true
    fields:
      - { at: "A[3:0]", label: divide by 2 to the power, register: divider, reset: 1, range: [0, 10] }
      - { at: "A[7:4]", label: oscillator setting, register: oscillator, reset: 13 }
  - opcode: 0xB4
    name: Set VSL
    args: 3
    fields:
      - { at: A, register: vsl, reset: 0xA0, values: { 0xA0: external } }
      - { at: B, fixed: 0xB5 }
      - { at: C, fixed: 0x55 }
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
    fields: [{ at: "A[3:0]", register: secondPrecharge, reset: 8, range: [1, 15], unit: clock }]
  - { opcode: 0xB8, name: Set grey table, args: 63 }
  - { opcode: 0xB9, name: Select linear grey table }
  - opcode: 0xBB
    name: Set pre-charge voltage
    args: 1
    guarded: true
    fields: [{ at: "A[4:0]", register: prechargeVoltage, reset: 0x17 }]
  - opcode: 0xBE
    name: Set VCOMH level
    args: 1
    guarded: true
    fields:
      - { at: "A[2:0]", register: vcomh, reset: 5, open: true, values: { 0: 0.72 x VCC, 5: 0.82 x VCC, 7: 0.86 x VCC } }
  - opcode: 0xC1
    name: Set contrast
    args: 3
    guarded: true
    fields:
      - { at: A, label: colour A, register: contrastA, reset: 0x8A }
      - { at: B, label: colour B, register: contrastB, reset: 0x51 }
      - { at: C, label: colour C, register: contrastC, reset: 0x8A }
  - opcode: 0xC7
    name: Set master current
    args: 1
    fields: [{ at: "A[3:0]", register: masterCurrent, reset: 15, add: 1, unit: sixteenth }]
  - opcode: 0xCA
    name: Set multiplex ratio
    args: 1
    fields: [{ at: "A[6:0]", register: multiplex, reset: 127, range: [15, 127], add: 1, unit: line }]
  - { opcode: 0xD1, name: No operation }
  - { opcode: 0xE3, name: No operation }
  - opcode: 0xFD
    name: Set command lock
    args: 1
    action: lock
    lockValues: { 0x12: unlock, 0x16: lock, 0xB0: shut, 0xB1: open }
    fields:
      - at: A
        values: { 0x12: unlocked, 0x16: locked, 0xB0: guarded commands shut, 0xB1: guarded commands open }

constraints:
  - commands: "96"
    sum: [scrollStartRow, scrollRowCount]
    atMost: 128
    problem: makes the start row and the height
    cure: Keep the scrolling rows inside RAM.
    section: Table 9-2
  - commands: B8
    rising: true
    problem: has a pulse width that is not above the one before it
    cure: Make the table rise at every level, or use the linear one (B9).
    section: command table
  - commands: AB
    if: { vddRegulator: 0 }
    needs: { display: 0 }
    problem: switched the regulator off with the display on
    cure: Send AE first.
    section: Table 9-1
  - commands: 5C 5D
    needs: { vddRegulator: 1 }
    symptom: frozen
    problem: came with the regulator off, when RAM cannot be reached
    cure: Send AB 01 first.
    section: Table 9-1

rails:
  vdd: { name: VDDIO, operating: [1.65, 3.5], absoluteMin: -0.5, absoluteMax: 4, section: Tables 11-1 and 12-1 }
  vcc:
    {
      operating: [10, 18],
      absoluteMin: -0.5,
      absoluteMax: 19,
      floatsWhenOff: true,
      section: "Tables 11-1 and 12-1, section 8.9",
    }
  vbat: { name: VCI, operating: [2.4, 3.5], absoluteMin: -0.3, absoluteMax: 4, section: Tables 11-1 and 12-1 }

reset: [{ vdd: [1.65, 3.5], pulseNs: 2000, section: Table 13-1 }]

power:
  - supplies: [external]
    section: section 8.9
    up: [vdd-on, { step: reset, waitMs: 1, typical: true }, supply-on, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100, typical: true }]

waits:
  - { after: vdd-on, ms: 300, advised: true, section: section 8.9 }
  - { after: AB, if: { vddRegulator: 0 }, before: AF, ms: 1, advised: true, section: section 8.10 }

timing:
  - buses: ["6800"]
    section: Table 13-2
    revision: "1.5"
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tcycle, of: readCycle, min: 320 }
      - { symbol: tAS, of: dcSetup, min: 24 }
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
    revision: "1.5"
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 10 }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 7 }
      - { symbol: tDHR, of: readHold, min: 20 }
      - { symbol: tOH, of: outputDisable, max: 46 }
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
  - buses: [spi4]
    section: Table 13-4
    revision: "1.5"
    overclocked: { toMHz: 20, by: TFT_eSPI }
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 220 }
      - { symbol: tAS, of: dcSetup, min: 15 }
      - { symbol: tAH, of: dcHold, min: 42 }
      - { symbol: tCSS, of: selectSetup, min: 20 }
      - { symbol: tCSH, of: selectHold, min: 10 }
      - { symbol: tDSW, of: dataSetup, min: 15 }
      - { symbol: tDHW, of: dataHold, min: 20 }
      - { symbol: tCLKL, of: clockLow, min: 20 }
      - { symbol: tCLKH, of: clockHigh, min: 20 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [spi3]
    section: Table 13-5
    revision: "1.5"
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 220 }
      - { symbol: tCSS, of: selectSetup, min: 20 }
      - { symbol: tCSH, of: selectHold, min: 44 }
      - { symbol: tDSW, of: dataSetup, min: 15 }
      - { symbol: tDHW, of: dataHold, min: 20 }
      - { symbol: tCLKL, of: clockLow, min: 20 }
      - { symbol: tCLKH, of: clockHigh, min: 20 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: ["6800", "8080"]
    section: AC tables
    revision: "0.10"
    document: Solomon Systech SSD1351 product preview Rev 0.10
    figuresOf: ssd1322
  - buses: [spi4, spi3]
    section: AC tables
    revision: "0.10"
    document: Solomon Systech SSD1351 product preview Rev 0.10
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 50 }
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
