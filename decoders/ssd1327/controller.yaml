id: ssd1327
name: SSD1327
document: Solomon Systech SSD1327 datasheet Rev 1.8
family: grey
ram: { pixelsPerColumn: 2, remapReverses: columns }
segments: 128
commons: 128
addresses: [0x3C, 0x3D]
addressing: [horizontal, vertical]
layout: { axis: com, routes: [straight, alternating] }
upright: A0 51
# The oscillator at the reset setting, and the row with the linear grey table.
frameRate: { oscillatorKHz: [595], rowClocks: 30, addPhases: true }
scrollFrames: [6, 32, 64, 256, 3, 4, 5, 2]
# u8g2 sends D9 00. luma.oled gives B8 only 8 arguments, so that it swallows the next 7 bytes and leaves 08 over.
tolerated: 00 08 D9
toleratedCommands: [BE 0F, BC 10, B8 01 11 22 32 43 54 65 76 B3 00 AB 01 B1 F1 BC]

commands:
  - opcode: 0x15
    name: Set column window
    args: 2
    action: column-window
    fields:
      - { at: "A[5:0]", label: start, register: columnStart, reset: 0 }
      - { at: "B[5:0]", label: end, register: columnEnd, reset: 63 }
  - opcode: [0x26, 0x27]
    name: Set up horizontal scroll
    args: 7
    action: scroll-setup
    sets: { scrollRows: 0, scrollColumns: 1 }
    fields:
      - { at: "op[0]", label: direction, register: scrollLeft, values: { 0: right, 1: left } }
      - { at: A, fixed: 0x00 }
      - { at: "B[6:0]", label: start row, register: scrollStartRow, reset: 0 }
      - at: "C[2:0]"
        label: every
        register: scrollInterval
        values:
          { 0: 6 frames, 1: 32 frames, 2: 64 frames, 3: 256 frames, 4: 3 frames, 5: 4 frames, 6: 5 frames, 7: 2 frames }
      - { at: "D[6:0]", label: end row, register: scrollEndRow, reset: 127, notBelow: scrollStartRow }
      - { at: "E[5:0]", label: start column, register: scrollStartColumn, reset: 0 }
      - { at: "F[5:0]", label: end column, register: scrollEndColumn, reset: 63, notBelow: scrollStartColumn }
      - { at: G, fixed: 0x00 }
  - { opcode: 0x2E, name: Stop scrolling, action: scroll-stop }
  - { opcode: 0x2F, name: Start scrolling, action: scroll-start }
  - opcode: 0x75
    name: Set row window
    args: 2
    action: row-window
    fields:
      - { at: "A[6:0]", label: start, register: rowStart, reset: 0 }
      - { at: "B[6:0]", label: end, register: rowEnd, reset: 127 }
  - opcode: 0x81
    name: Set contrast
    args: 1
    fields: [{ at: A, register: contrast, reset: 0x7F }]
  - { opcode: [0x84, 0x86], name: No operation }
  - opcode: 0xA0
    name: Set remap
    args: 1
    fields:
      - { at: "A[0]", label: column remap, register: remap, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[1]", label: nibble remap, register: nibbleRemap, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[2]", label: increment, register: addressing, reset: 0, values: { 0: horizontal, 1: vertical } }
      - { at: "A[4]", label: COM scan, register: scanReversed, reset: 0, values: { 0: normal, 1: reversed } }
      - { at: "A[6]", label: odd/even split, register: layout, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[7]", fixed: 0 }
      - { at: "A[5]", fixed: 0 }
      - { at: "A[3]", fixed: 0 }
  - opcode: 0xA1
    name: Set display start line
    args: 1
    fields: [{ at: "A[6:0]", register: startLine, reset: 0 }]
  - opcode: 0xA2
    name: Set display offset
    args: 1
    fields: [{ at: "A[6:0]", register: offset, reset: 0, unit: line }]
  - { opcode: 0xA4, name: Show RAM, sets: { allOn: 0, allOff: 0, inverse: 0 } }
  - { opcode: 0xA5, name: Entire display on, sets: { allOn: 1, allOff: 0, inverse: 0 } }
  - { opcode: 0xA6, name: Entire display off, sets: { allOn: 0, allOff: 1, inverse: 0 } }
  - { opcode: 0xA7, name: Show RAM inverted, sets: { allOn: 0, allOff: 0, inverse: 1 } }
  - opcode: 0xA8
    name: Set multiplex ratio
    args: 1
    fields: [{ at: "A[6:0]", register: multiplex, reset: 127, range: [15, 127], add: 1, unit: line }]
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
      - { at: "A[3:0]", label: reset, register: phase1, reset: 4, range: [1, 15], unit: clock }
      - { at: "A[7:4]", label: first pre-charge, register: phase2, reset: 7, range: [1, 15], unit: clock }
  - { opcode: 0xB2, name: No operation }
  - opcode: 0xB3
    name: Set display clock
    args: 1
    fields:
      - { at: "A[3:0]", label: divide by, register: divider, reset: 0, add: 1 }
      - { at: "A[7:4]", label: oscillator setting, register: oscillator, reset: 0 }
  - opcode: 0xB5
    name: Set GPIO
    args: 1
    fields:
      - {
          at: A,
          register: gpio,
          reset: 2,
          values: { 0: "floating, input off", 1: "floating, input on", 2: low, 3: high },
        }
  # The table starts at 1 clock, and section 9.1.16 at 0.
  - opcode: 0xB6
    name: Set second pre-charge period
    args: 1
    fields: [{ at: "A[3:0]", register: secondPrecharge, reset: 4, unit: clock }]
  - { opcode: 0xB8, name: Set grey table, args: 15, action: grey-table }
  - { opcode: 0xB9, name: Select linear grey table, action: linear-grey-table }
  - { opcode: 0xBB, name: No operation }
  - opcode: 0xBC
    name: Set pre-charge voltage
    args: 1
    fields: [{ at: A, register: prechargeVoltage, reset: 5, range: [0, 15] }]
  - opcode: 0xBE
    name: Set VCOMH level
    args: 1
    fields:
      - { at: "A[2:0]", register: vcomh, reset: 5, open: true, values: { 0: 0.72 x VCC, 5: 0.82 x VCC, 7: 0.86 x VCC } }
      - { at: "A[7:3]", fixed: 0 }
  - opcode: 0xD5
    name: Select functions
    args: 1
    fields:
      - { at: "A[1]", label: second pre-charge, register: secondPrechargeOn, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[0]", label: VSL, register: vsl, reset: 0, values: { 0: internal, 1: external } }
      - { at: "A[7:2]", fixed: 0x18 }
  - opcode: 0xFD
    name: Set command lock
    args: 1
    action: lock
    fields:
      - { at: "A[2]", register: lock, reset: 0, values: { 0: unlocked, 1: locked } }
      - { at: "A[7:3]", fixed: 2 }
      - { at: "A[1:0]", fixed: 2 }

constraints:
  - commands: 26 27
    needs: { scrollRunning: 0 }
    problem: "came while the display was scrolling, which the datasheet forbids: it may corrupt RAM"
    cure: Send 2E first, and 2F after the new set-up.
    section: command table
  - commands: B8
    rising: true
    problem: has a pulse width that is not above the one before it
    cure: Make the table rise at every level, or use the linear one (B9).
    section: command table

rails:
  vdd: { name: VCI, operating: [1.65, 3.5], absoluteMin: -0.3, absoluteMax: 4, section: Tables 10-1 and 11-1 }
  vcc:
    {
      operating: [8, 18],
      absoluteMin: -0.5,
      absoluteMax: 19,
      floatsWhenOff: true,
      section: "Tables 10-1 and 11-1, section 7.9",
    }

reset: [{ vdd: [1.65, 3.5], pulseNs: 2000, advisedPulseNs: 100000, section: Table 12-1 and section 7.9 }]

power:
  - supplies: [external]
    section: section 7.9
    up: [vdd-on, { step: reset, waitMs: 1, typical: true }, supply-on, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100, typical: true }]

waits:
  - { after: vdd-on, ms: 300, advised: true, section: section 7.9 }

timing:
  - buses: ["6800"]
    section: Table 12-2
    vdd: [[1.65, 2.1], [2.1, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 10 }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: [44, 20] }
      - { symbol: tDHR, of: readHold, min: 20 }
      - { symbol: tOH, of: outputDisable, max: 70 }
      - { symbol: tACC, of: readAccess, max: [250, 140] }
      - { symbol: PWCSL, of: readActive, min: 120 }
      - { symbol: PWCSL, of: writeActive, min: 60 }
      - { symbol: PWCSH, of: writeIdle, min: 60 }
      - { symbol: PWCSH, of: readIdle, min: 60 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: ["8080"]
    section: Table 12-3
    vdd: [[1.65, 2.1], [2.1, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: [30, 18] }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDSW, of: dataSetup, min: [20, 14] }
      - { symbol: tDHW, of: dataHold, min: [42, 20] }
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
    section: Table 12-4
    overclocked: { toMHz: 8, by: luma.oled }
    vdd: [[1.65, 2.1], [2.1, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: [220, 160] }
      - { symbol: tAS, of: dcSetup, min: 15 }
      - { symbol: tAH, of: dcHold, min: 15 }
      - { symbol: tCSS, of: selectSetup, min: 20 }
      - { symbol: tCSH, of: selectHold, min: 10 }
      - { symbol: tDSW, of: dataSetup, min: 15 }
      - { symbol: tDHW, of: dataHold, min: [30, 15] }
      - { symbol: tCLKL, of: clockLow, min: [25, 20] }
      - { symbol: tCLKH, of: clockHigh, min: 20 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [spi3]
    section: Table 12-5
    vdd: [[1.65, 2.1], [2.1, 3.5]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 100 }
      - { symbol: tCSS, of: selectSetup, min: 20 }
      - { symbol: tCSH, of: selectHold, min: [30, 19] }
      - { symbol: tDSW, of: dataSetup, min: 15 }
      - { symbol: tDHW, of: dataHold, min: [30, 15] }
      - { symbol: tCLKL, of: clockLow, min: [25, 20] }
      - { symbol: tCLKH, of: clockHigh, min: [35, 20] }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - { buses: [i2c], section: Table 12-6, vdd: [[1.65, 3.5]], figuresOf: ssd1306 }
