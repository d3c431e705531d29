id: ssd1331
name: SSD1331
document: Solomon Systech SSD1331 datasheet Rev 1.2
family: colour-oled
ram: { depths: { 0: rgb332, 1: rgb565, 2: rgb666-low } }
segments: 96
commons: 64
addressing: [horizontal, vertical]
layout: { axis: com, routes: [straight, alternating] }
upright: A0 72 AD 8E
# The oscillator at the reset setting, and the row with the linear grey table.
frameRate: { oscillatorKHz: [890], rowClocks: 125, addPhases: true }
scrollFrames: [6, 10, 100, 200]
# Adafruit's set-up gives A0 no argument, so that it swallows A1 and leaves 00 over. ucglib ends its window at 7F.
# Waveshare's examples send B0 00.
tolerated: "00"
toleratedCommands: [15 00 7F, B0 00]

commands:
  - opcode: 0x15
    name: Set column window
    args: 2
    action: column-window
    fields:
      - { at: "A[6:0]", label: start, register: columnStart, reset: 0, range: [0, 95] }
      - { at: "B[6:0]", label: end, register: columnEnd, reset: 95, range: [0, 95] }
  - opcode: 0x21
    name: Draw line
    args: 7
    action: draw-line
    fields:
      - &startColumn { at: "A[6:0]", label: start column }
      - &startRow { at: "B[5:0]", label: start row }
      - &endColumn { at: "C[6:0]", label: end column }
      - &endRow { at: "D[5:0]", label: end row }
      - { at: "E[5:1]", label: colour C }
      - { at: "F[5:0]", label: colour B }
      - { at: "G[5:1]", label: colour A }
  - opcode: 0x22
    name: Draw rectangle
    args: 10
    action: draw-rectangle
    fields:
      - *startColumn
      - *startRow
      - *endColumn
      - *endRow
      - { at: "E[5:1]", label: outline C }
      - { at: "F[5:0]", label: outline B }
      - { at: "G[5:1]", label: outline A }
      - { at: "H[5:1]", label: fill C }
      - { at: "I[5:0]", label: fill B }
      - { at: "J[5:1]", label: fill A }
  - opcode: 0x23
    name: Copy box
    args: 6
    action: copy-box
    fields:
      - *startColumn
      - *startRow
      - *endColumn
      - *endRow
      - { at: "E[6:0]", label: to column }
      - { at: "F[5:0]", label: to row }
  - { opcode: 0x24, name: Dim box, args: 4, action: dim-box, fields: [*startColumn, *startRow, *endColumn, *endRow] }
  - {
      opcode: 0x25,
      name: Clear box,
      args: 4,
      action: clear-box,
      fields: [*startColumn, *startRow, *endColumn, *endRow],
    }
  - opcode: 0x26
    name: Set drawing mode
    args: 1
    fields:
      - { at: "A[0]", register: fill, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[4]", label: inverted copy, register: invertCopy, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[3:1]", fixed: 0 }
  - opcode: 0x27
    name: Set up scroll
    args: 5
    action: scroll-setup
    sets: { scrollLeft: 1 }
    fields:
      - { at: A, label: left, register: scrollColumns, range: [0, 95], unit: column }
      - { at: "B[5:0]", label: start row, register: scrollStartRow }
      - { at: "C[6:0]", label: height, register: scrollRowCount, unit: row }
      - { at: D, label: up, register: scrollRows, range: [0, 63], unit: row }
      - at: "E[1:0]"
        label: every
        register: scrollInterval
        values: { 0: 6 frames, 1: 10 frames, 2: 100 frames, 3: 200 frames }
  - { opcode: 0x2E, name: Stop scrolling, action: scroll-stop }
  - { opcode: 0x2F, name: Start scrolling, action: scroll-start }
  - opcode: 0x75
    name: Set row window
    args: 2
    action: row-window
    fields:
      - { at: "A[5:0]", label: start, register: rowStart, reset: 0 }
      - { at: "B[5:0]", label: end, register: rowEnd, reset: 63 }
  - opcode: 0x81
    name: Set contrast of colour A
    args: 1
    fields: [{ at: A, register: contrastA, reset: 0x80 }]
  - opcode: 0x82
    name: Set contrast of colour B
    args: 1
    fields: [{ at: A, register: contrastB, reset: 0x80 }]
  - opcode: 0x83
    name: Set contrast of colour C
    args: 1
    fields: [{ at: A, register: contrastC, reset: 0x80 }]
  - opcode: 0x87
    name: Set master current
    args: 1
    fields: [{ at: "A[3:0]", register: masterCurrent, reset: 15, add: 1, unit: sixteenth }]
  - opcode: 0x8A
    name: Set second pre-charge speed of colour A
    args: 1
    fields: [{ at: A, register: prechargeSpeedA, reset: 0x80 }]
  - opcode: 0x8B
    name: Set second pre-charge speed of colour B
    args: 1
    fields: [{ at: A, register: prechargeSpeedB, reset: 0x80 }]
  - opcode: 0x8C
    name: Set second pre-charge speed of colour C
    args: 1
    fields: [{ at: A, register: prechargeSpeedC, reset: 0x80 }]
  - opcode: 0xA0
    name: Set remap and colour depth
    args: 1
    fields:
      - { at: "A[0]", label: increment, register: addressing, reset: 0, values: { 0: horizontal, 1: vertical } }
      - { at: "A[1]", label: column remap, register: remap, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[2]", label: colour order, register: bgr, reset: 0, values: { 0: A B C, 1: C B A } }
      - { at: "A[3]", label: COM halves, register: halvesSwapped, reset: 0, values: { 0: normal, 1: swapped } }
      - { at: "A[4]", label: COM scan, register: scanReversed, reset: 0, values: { 0: normal, 1: reversed } }
      - { at: "A[5]", label: odd/even split, register: layout, reset: 0, values: { 0: "off", 1: "on" } }
      - {
          at: "A[7:6]",
          label: pixels,
          register: depth,
          reset: 1,
          values: { 0: 8-bit, 1: 16-bit, 2: 16-bit in 3 bytes },
        }
  - opcode: 0xA1
    name: Set display start line
    args: 1
    fields: [{ at: "A[5:0]", register: startLine, reset: 0 }]
  - opcode: 0xA2
    name: Set display offset
    args: 1
    fields: [{ at: "A[5:0]", register: offset, reset: 0, unit: line }]
  - { opcode: 0xA4, name: Show RAM, sets: { allOn: 0, allOff: 0, inverse: 0 } }
  - { opcode: 0xA5, name: Entire display on, sets: { allOn: 1, allOff: 0, inverse: 0 } }
  - { opcode: 0xA6, name: Entire display off, sets: { allOn: 0, allOff: 1, inverse: 0 } }
  - { opcode: 0xA7, name: Show RAM inverted, sets: { allOn: 0, allOff: 0, inverse: 1 } }
  - opcode: 0xA8
    name: Set multiplex ratio
    args: 1
    fields: [{ at: "A[5:0]", register: multiplex, reset: 63, range: [15, 63], add: 1, unit: line }]
  - opcode: 0xAB
    name: Set dim mode
    args: 5
    fields:
      - { at: A, fixed: 0x00 }
      - { at: B, label: contrast A, register: dimContrastA }
      - { at: C, label: contrast B, register: dimContrastB }
      - { at: D, label: contrast C, register: dimContrastC }
      - { at: E, label: pre-charge voltage, register: dimPrechargeVoltage, range: [0, 31] }
  - { opcode: 0xAC, name: Display on in dim mode, sets: { display: 1, dim: 1 } }
  - opcode: 0xAD
    name: Select supply
    args: 1
    fields: [{ at: A, register: supplyMode, reset: 0x8F, values: { 0x8E: external VCC } }]
  - opcode: [0xAE, 0xAF]
    name: Set display
    sets: { dim: 0 }
    fields: [{ at: "op[0]", register: display, reset: 0, values: { 0: "off", 1: "on" } }]
  - opcode: 0xB0
    name: Set power saving
    args: 1
    fields: [{ at: A, register: powerSaving, reset: 0x1A, values: { 0x1A: "on", 0x0B: "off" } }]
  - opcode: 0xB1
    name: Set phase lengths
    args: 1
    fields:
      - { at: "A[3:0]", label: reset, register: phase1, reset: 4, range: [1, 15], unit: clock }
      - { at: "A[7:4]", label: first pre-charge, register: phase2, reset: 7, range: [1, 15], unit: clock }
  - opcode: 0xB3
    name: Set display clock
    args: 1
    fields:
      - { at: "A[3:0]", label: divide by, register: divider, reset: 0, add: 1 }
      - { at: "A[7:4]", label: oscillator setting, register: oscillator, reset: 13 }
  - { opcode: 0xB8, name: Set grey table, args: 32 }
  - { opcode: 0xB9, name: Select linear grey table }
  - opcode: 0xBB
    name: Set pre-charge voltage
    args: 1
    fields: [{ at: "A[5:1]", register: prechargeVoltage, reset: 31 }]
  - { opcode: [0xBC, 0xBD], name: No operation }
  - opcode: 0xBE
    name: Set VCOMH level
    args: 1
    fields:
      - at: "A[5:1]"
        register: vcomh
        reset: 31
        open: true
        values: { 0: 0.44 x VCC, 8: 0.52 x VCC, 16: 0.61 x VCC, 24: 0.71 x VCC, 31: 0.83 x VCC }
  - { opcode: 0xE3, name: No operation }
  - opcode: 0xFD
    name: Set command lock
    args: 1
    action: lock
    fields:
      - { at: "A[2]", register: lock, reset: 0, values: { 0: unlocked, 1: locked } }
      - { at: "A[7:3]", fixed: 2 }
      - { at: "A[1:0]", fixed: 2 }

constraints:
  - commands: "27"
    needs: { scrollRunning: 0 }
    problem: "came while the display was scrolling, which the datasheet forbids: it may corrupt RAM"
    cure: Send 2E first, and 2F after the new set-up.
    section: Table 10
  - commands: "27"
    sum: [scrollStartRow, scrollRowCount]
    atMost: 64
    problem: makes the start row and the height
    cure: Keep the scrolling rows inside RAM.
    section: Table 10
  - commands: B8
    rising: true
    problem: has a pulse width that is not above the one before it
    cure: Make the table rise at every level, or use the linear one (B9).
    section: command table
  - commands: 8A
    followedBy: 8B
    problem: was not followed by 8B; the three speeds must be sent together
    cure: Send 8A, 8B and 8C in a row, each with its argument.
    section: Table 10
  - commands: 8B
    followedBy: 8C
    problem: was not followed by 8C; the three speeds must be sent together
    cure: Send 8A, 8B and 8C in a row, each with its argument.
    section: Table 10
  - commands: AC AF
    needs: { supplyMode: 0x8E }
    symptom: dark
    problem: came without AD 8E, which the chip needs after every reset
    cure: Send AD 8E before switching the display on.
    section: Table 10

rails:
  vdd: { operating: [2.4, 3.5], absoluteMin: -0.3, absoluteMax: 4, section: Tables 16 and 17 }
  vcc:
    {
      operating: [8, 18],
      absoluteMin: 0,
      absoluteMax: 19,
      floatsWhenOff: true,
      section: "Tables 16 and 17, section 7.9",
    }

reset: [{ vdd: [2.4, 3.5], pulseNs: 3000, section: Table 18 }]

power:
  - supplies: [external]
    section: section 7.9
    up: [vdd-on, reset, supply-on, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100, typical: true }]

timing:
  - buses: ["6800"]
    section: Table 19
    vdd: [[2.4, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 130 }
      - { symbol: tcycle, of: readCycle, min: 200 }
      - { symbol: PWCSH, of: writeActive, min: 60 }
      - { symbol: PWCSH, of: readActive, min: 100 }
      - { symbol: PWCSL, of: writeIdle, min: 60 }
      - { symbol: PWCSL, of: readIdle, min: 100 }
      - { symbol: tAS, of: dcSetup, min: 0 }
      - { symbol: tAH, of: dcHold, min: 10 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 10 }
      - { symbol: tACC, of: readAccess, max: 140 }
      - { symbol: tOH, of: outputDisable, max: 70 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: ["8080"]
    section: Table 20
    vdd: [[2.4, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 130 }
      - { symbol: tAS, of: dcSetup, min: 10 }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 10 }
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
  - buses: [spi4]
    section: Table 21
    overclocked: { toMHz: 8, by: Adafruit's driver and luma.oled }
    vdd: [[2.4, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 150 }
      - { symbol: tAS, of: dcSetup, min: 40 }
      - { symbol: tAH, of: dcHold, min: 40 }
      - { symbol: tCSS, of: selectSetup, min: 75 }
      - { symbol: tCSH, of: selectHold, min: 60 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 40 }
      - { symbol: tCLKL, of: clockLow, min: 75 }
      - { symbol: tCLKH, of: clockHigh, min: 75 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
