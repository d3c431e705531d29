id: ssd1306
name: SSD1306
document: Solomon Systech SSD1306 datasheet Rev 1.5
family: paged
segments: 128
commons: 64
addresses: [0x3C, 0x3D]
upright: A1 C8 DA 12 8D 14
addressing: [horizontal, vertical, page, page]
layout: { axis: com, routes: [straight, alternating, halves-swapped, alternating-swapped] }
frameRate:
  # Typical values, read from the datasheet's graph.
  oscillatorKHz: [270, 280, 290, 300, 315, 325, 340, 350, 370, 390, 410, 430, 455, 480, 505, 535]
  rowClocks: 50
  addPhases: true
scrollFrames: [5, 64, 128, 256, 3, 4, 25, 2]
pump: { on: 8D 14, off: 8D 10 }
# u8g2 sends the SSD1315's AD 30 to 72 x 40 panels, and Zephyr the SH1106's pump voltage.
tolerated: AD 30 33
# u8g2, for 96 x 39 glass.
toleratedCommands: [DA 10]

commands:
  - opcode: [0x00, 0x0F]
    name: Set lower column address
    action: column-low
    fields: [{ at: "op[3:0]" }]
  - opcode: [0x10, 0x1F]
    name: Set higher column address
    action: column-high
    fields: [{ at: "op[3:0]", range: [0, 7] }]
  - opcode: 0x20
    name: Set addressing mode
    args: 1
    fields: [{ at: "A[1:0]", register: addressing, reset: 2, values: { 0: horizontal, 1: vertical, 2: page } }]
  - opcode: 0x21
    name: Set column window
    args: 2
    action: column-window
    fields:
      - { at: "A[6:0]", label: start, register: columnStart, reset: 0 }
      - { at: "B[6:0]", label: end, register: columnEnd, reset: 127 }
  - opcode: 0x22
    name: Set page window
    args: 2
    action: row-window
    fields:
      - { at: "A[2:0]", label: start, register: rowStart, reset: 0 }
      - { at: "B[2:0]", label: end, register: rowEnd, reset: 7 }
  - opcode: 0x23
    name: Set fade
    args: 1
    fields:
      - { at: "A[5:4]", label: mode, register: fade, reset: 0, values: { 0: "off", 2: fade out, 3: blink } }
      - { at: "A[3:0]", label: step of 8 frames times, register: fadeStep, add: 1 }
  - opcode: [0x26, 0x27]
    name: Set up horizontal scroll
    args: 6
    action: scroll-setup
    sets: { scrollRows: 0, scrollStartColumn: 0, scrollEndColumn: 127 }
    fields:
      - { at: "op[0]", label: direction, register: scrollLeft, values: { 0: right, 1: left } }
      - { at: A, fixed: 0x00 }
      - &startPage { at: "B[2:0]", label: start page, register: scrollStartPage }
      - &interval
        at: "C[2:0]"
        label: every
        register: scrollInterval
        values:
          {
            0: 5 frames,
            1: 64 frames,
            2: 128 frames,
            3: 256 frames,
            4: 3 frames,
            5: 4 frames,
            6: 25 frames,
            7: 2 frames,
          }
      - &endPage { at: "D[2:0]", label: end page, register: scrollEndPage, notBelow: scrollStartPage }
      - { at: E, fixed: 0x00 }
      - { at: F, fixed: 0xFF }
  - opcode: [0x29, 0x2A]
    name: Set up vertical and horizontal scroll
    args: 5
    action: scroll-setup
    sets: { scrollStartColumn: 0, scrollEndColumn: 127 }
    fields:
      - { at: "op[1]", label: direction, register: scrollLeft, values: { 0: right, 1: left } }
      - { at: A, fixed: 0x00 }
      - *startPage
      - *interval
      - *endPage
      - { at: "E[5:0]", label: up, register: scrollRows, unit: row }
  - opcode: [0x2C, 0x2D]
    name: Scroll by one column
    args: 6
    action: scroll-once
    sets: { scrollColumns: 1 }
    source: Solomon Systech SSD1315 datasheet Rev 1.1, command table; modules sold as SSD1306 accept it
    fields:
      - { at: "op[0]", label: direction, register: scrollLeft, values: { 0: right, 1: left } }
      - { at: A, fixed: 0x00 }
      - *startPage
      - { at: C, fixed: 0x01 }
      - *endPage
      - { at: "E[6:0]", label: start column, register: scrollStartColumn }
      - { at: "F[6:0]", label: end column, register: scrollEndColumn, notBelow: scrollStartColumn }
  - { opcode: 0x2E, name: Stop scrolling, action: scroll-stop }
  - { opcode: 0x2F, name: Start scrolling, action: scroll-start }
  - opcode: [0x40, 0x7F]
    name: Set display start line
    fields: [{ at: "op[5:0]", register: startLine, reset: 0 }]
  - opcode: 0x81
    name: Set contrast
    args: 1
    fields: [{ at: A, register: contrast, reset: 0x7F }]
  - opcode: 0x8D
    name: Set charge pump
    args: 1
    fields:
      - { at: "A[2]", register: pump, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[5:3]", fixed: 2 }
  - opcode: [0xA0, 0xA1]
    name: Set segment remap
    fields: [{ at: "op[0]", register: remap, reset: 0, values: { 0: "off", 1: "on" } }]
  - opcode: 0xA3
    name: Set vertical scroll area
    args: 2
    fields:
      - { at: "A[5:0]", register: fixedRows, reset: 0 }
      - { at: "B[6:0]", register: scrollingRows, reset: 64, range: [0, 64] }
  - opcode: [0xA4, 0xA5]
    name: Entire display on
    fields: [{ at: "op[0]", register: allOn, reset: 0, values: { 0: "no, show RAM", 1: "yes, every pixel lit" } }]
  - opcode: [0xA6, 0xA7]
    name: Set normal or inverse display
    fields: [{ at: "op[0]", register: inverse, reset: 0, values: { 0: normal, 1: inverse } }]
  - opcode: 0xA8
    name: Set multiplex ratio
    args: 1
    fields: [{ at: "A[5:0]", register: multiplex, reset: 63, range: [15, 63], add: 1, unit: line }]
  - opcode: [0xAE, 0xAF]
    name: Set display
    fields: [{ at: "op[0]", register: display, reset: 0, values: { 0: "off", 1: "on" } }]
  - opcode: [0xB0, 0xB7]
    name: Set page address
    action: row
    fields: [{ at: "op[2:0]" }]
  - opcode: 0xC0
    name: Set COM scan direction
    fields: &scan [{ at: "op[3]", register: scanReversed, reset: 0, values: { 0: normal, 1: reversed } }]
  - { opcode: 0xC8, name: Set COM scan direction, fields: *scan }
  - opcode: 0xD3
    name: Set display offset
    args: 1
    fields: [{ at: "A[5:0]", register: offset, reset: 0, unit: line }]
  - opcode: 0xD5
    name: Set display clock
    args: 1
    fields:
      - { at: "A[3:0]", label: divide by, register: divider, reset: 0, add: 1 }
      - { at: "A[7:4]", label: oscillator setting, register: oscillator, reset: 8 }
  - opcode: 0xD6
    name: Set zoom
    args: 1
    fields: [{ at: "A[0]", register: zoom, reset: 0, values: { 0: "off", 1: "on" } }, { at: "A[7:1]", fixed: 0 }]
  - opcode: 0xD9
    name: Set pre-charge period
    args: 1
    fields:
      - { at: "A[3:0]", label: discharge, register: phase1, reset: 2, range: [1, 15], unit: clock }
      - { at: "A[7:4]", label: pre-charge, register: phase2, reset: 2, range: [1, 15], unit: clock }
  - opcode: 0xDA
    name: Set COM pins layout
    args: 1
    fields:
      - at: "A[5:4]"
        register: layout
        reset: 1
        values: { 0: sequential, 1: alternating, 2: "sequential, halves swapped", 3: "alternating, halves swapped" }
      - { at: "A[3:0]", fixed: 2 }
  - opcode: 0xDB
    name: Set VCOMH level
    args: 1
    fields:
      [{ at: "A[6:4]", register: vcomh, reset: 2, open: true, values: { 0: 0.65 x VCC, 2: 0.77 x VCC, 3: 0.83 x VCC } }]
  - { opcode: 0xE3, name: No operation }

constraints:
  - commands: 26 27 29 2A A3
    needs: { scrollRunning: 0 }
    problem: "came while the display was scrolling, which the datasheet forbids: it may corrupt RAM"
    cure: Send 2E first, and 2F after the new set-up.
    section: scrolling
  - commands: A3
    sum: [fixedRows, scrollingRows]
    atMost: [multiplex]
    problem: makes the fixed and the scrolling rows
    cure: Keep the two together within the multiplex ratio.
    section: scrolling
  - commands: A3
    sum: [startLine]
    below: [scrollingRows]
    problem: finds the start line at
    cure: Set a start line inside the scrolling rows.
    section: scrolling
  - commands: 29 2A
    sum: [scrollRows]
    below: [scrollingRows]
    problem: makes the vertical step
    cure: Use a smaller step, or a taller area with A3.
    section: scrolling
  - commands: D6
    if: { zoom: 1 }
    needs: { layout: [1, 3] }
    problem: switched zoom on with the sequential layout; it needs the alternating one
    cure: Send DA 12 first.
    section: command table

rails:
  vdd: { operating: [1.65, 3.3], section: supply voltages }
  vcc: { operating: [7, 15], floatsWhenOff: true, section: supply voltages and power sequence }
  vbat: { operating: [3.3, 4.2], section: supply voltages }

reset: [{ vdd: [1.65, 3.3], pulseNs: 3000, section: reset timing }]

power:
  - supplies: [external]
    section: power sequence with external VCC
    up: [vdd-on, reset, supply-on, display-on]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100, typical: true }]
  - supplies: [pump]
    section: power sequence with the charge pump
    up: [vdd-on, supply-on, reset, display-on]
    down: [display-off, pump-off, { step: supply-off, waitMs: 100, typical: true }, vdd-off]

timing:
  - buses: ["6800"]
    section: 6800 timing
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 5 }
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
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - buses: ["8080"]
    section: 8080 timing
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 300 }
      - { symbol: tAS, of: dcSetup, min: 10 }
      - { symbol: tAH, of: dcHold, min: 0 }
      - { symbol: tDSW, of: dataSetup, min: 40 }
      - { symbol: tDHW, of: dataHold, min: 7 }
      - { symbol: tDHR, of: readHold, min: 20 }
      - { symbol: tOH, of: outputDisable, max: 70 }
      - { symbol: tACC, of: readAccess, max: 140 }
      - { symbol: tPWLR, of: readActive, min: 120 }
      - { symbol: tPWLW, of: writeActive, min: 60 }
      - { symbol: tPWHR, of: readIdle, min: 60 }
      - { symbol: tPWHW, of: writeIdle, min: 60 }
      - { symbol: tCS, of: selectSetup, min: 0 }
      - { symbol: tCSH, of: selectHold, min: 0 }
      # Named a hold time, but drawn from CS rising to the next WR falling.
      - { symbol: tCSF, of: selectToStrobe, min: 20 }
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - buses: [spi4, spi3]
    section: SPI timing
    overclocked: { toMHz: 10.5, by: MicroPython's driver }
    vdd: [[1.65, 3.3]]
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
      - { symbol: tR, of: rise, max: 40 }
      - { symbol: tF, of: fall, max: 40 }
  - buses: [i2c]
    section: I2C timing
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: tcycle, of: clockPeriod, min: 2500 }
      - { symbol: tHSTART, of: startHold, min: 600 }
      - { symbol: tHD, of: hostHold, min: 300, common: Arduino boards that work }
      - { symbol: tHD, of: targetHold, min: 0 }
      - { symbol: tSD, of: dataSetup, min: 100 }
      - { symbol: tSSTART, of: restartSetup, min: 600 }
      - { symbol: tSSTOP, of: stopSetup, min: 600 }
      - { symbol: tIDLE, of: busFree, min: 1300 }
      - { symbol: tR, of: rise, max: 300 }
      - { symbol: tF, of: fall, max: 300 }
