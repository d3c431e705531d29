id: ch1120
name: CH1120
document: Chip Wealth CH1120 datasheet V0.9 (preliminary)
family: grey
ram: { remapReverses: display }
segments: 160
commons: 160
addresses: [0x3C, 0x3D]
upright: A0 C8 A3 01 DA 00
addressing: [horizontal, vertical]
layout: { axis: seg, routes: [straight, neighbours-swapped, interleaved, interleaved-swapped] }
frameRate:
  oscillatorKHz: [4400]
  trimPercent:
    [
      0,
      1.85,
      3.65,
      5.45,
      7.25,
      8.95,
      10.65,
      12.35,
      13.95,
      15.5,
      17.05,
      18.6,
      20.15,
      21.7,
      23.25,
      24.75,
      -2.1,
      -3.95,
      -5.8,
      -7.7,
      -9.65,
      -11.6,
      -13.6,
      -15.6,
      -17.6,
      -19.6,
      -21.7,
      -23.8,
      -26,
      -28.2,
      -30.4,
      -32.6,
    ]
  dividers: [2, 4, 6, 8, 10, 12, 14, 15]
  # The datasheet's one example; it gives no formula for the clocks per row.
  rowClocks: 135
  addPhases: false
scrollFrames: [6, 32, 64, 128, 3, 4, 5, 2]
greyTable: [0x00, 0x01, 0x02, 0x03, 0x05, 0x08, 0x0C, 0x11, 0x17, 0x1E, 0x26, 0x2F, 0x39, 0x44, 0x50, 0x5E]

sharesCommands: { with: sh1107, except: B0 }
commands:
  - opcode: [0x10, 0x14]
    name: Set higher column address
    action: column-high
    fields: [{ at: "op[2:0]", range: [0, 4] }]
  - opcode: 0x20
    name: Set addressing mode
    args: 1
    fields: [{ at: "A[0]", register: addressing, reset: 0, values: { 0: horizontal, 1: vertical } }]
  - opcode: 0x21
    name: Set column window
    args: 2
    action: column-window
    fields:
      - { at: "A[6:0]", label: start, register: columnStart, reset: 0, range: [0, 79] }
      - { at: "B[6:0]", label: end, register: columnEnd, reset: 79, range: [0, 79] }
  - opcode: 0x22
    name: Set row window
    args: 2
    action: row-window
    fields:
      - { at: A, label: start, register: rowStart, reset: 0, range: [0, 159] }
      - { at: B, label: end, register: rowEnd, reset: 159, range: [0, 159] }
  - opcode: 0x23
    name: Set breathing
    args: 2
    fields:
      - { at: "A[7]", register: breathing, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[4:3]", label: peak, register: breathingPeak, values: { 0: "256", 1: "128", 2: "64", 3: "32" } }
      - { at: "A[2:0]", label: step, register: breathingStep, add: 1, unit: frame }
      - {
          at: "B[2:0]",
          register: darkDwell,
          values:
            {
              0: 0 frames,
              1: 25 frames,
              2: 50 frames,
              3: 100 frames,
              4: 150 frames,
              5: 200 frames,
              6: 250 frames,
              7: 300 frames,
            },
        }
      - {
          at: "B[6:4]",
          register: brightDwell,
          values:
            {
              0: 0 frames,
              1: 25 frames,
              2: 50 frames,
              3: 100 frames,
              4: 150 frames,
              5: 200 frames,
              6: 250 frames,
              7: 300 frames,
            },
        }
  - opcode: [0x24, 0x27]
    name: Set up scroll
    args: 5
    action: scroll-setup
    fields:
      - {
          at: "op[1:0]",
          label: direction,
          register: scrollDirection,
          reset: 2,
          values: { 0: down, 1: up, 2: right, 3: left },
        }
      - { at: A, label: start column, register: scrollStartColumn, reset: 0, range: [0, 159] }
      - { at: B, label: end column, register: scrollEndColumn, reset: 159, range: [0, 159] }
      - { at: C, label: start row, register: scrollStartRow, reset: 0, range: [0, 159] }
      - { at: D, label: end row, register: scrollEndRow, reset: 159, range: [0, 159] }
      - {
          at: "E[2:0]",
          label: every,
          register: scrollInterval,
          reset: 0,
          values:
            {
              0: 6 frames,
              1: 32 frames,
              2: 64 frames,
              3: 128 frames,
              4: 3 frames,
              5: 4 frames,
              6: 5 frames,
              7: 2 frames,
            },
        }
  - opcode: [0x28, 0x29]
    name: Set scroll mode
    fields:
      &mode [{ at: "op[1:0]", register: scrollMode, reset: 0, values: { 0: continuous, 1: one pass, 3: line by line } }]
  - { opcode: 0x2B, name: Set scroll mode, fields: *mode }
  - opcode: [0x2C, 0x2D]
    name: Set partial display
    args: 4
    fields:
      - { at: "op[0]", register: partial, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: A, label: start column, register: partialColumnStart, range: [0, 159] }
      - { at: B, label: end column, register: partialColumnEnd, range: [0, 159] }
      - { at: C, label: start row, register: partialRowStart, range: [0, 159] }
      - { at: D, label: end row, register: partialRowEnd, range: [0, 159] }
  - { opcode: 0x2E, name: Stop scrolling, action: scroll-stop }
  - { opcode: 0x2F, name: Start scrolling, action: scroll-start }
  # The datasheet lacks these four; the module's sample code sends them, and their fields are unknown.
  - {
      opcode: 0x48,
      name: Set discharge (vendor),
      args: 1,
      source: &sample "Display Elektronik DEP 128160B-Y specification, section 5.2",
    }
  - { opcode: 0x49, name: Set pre-charge (vendor), args: 1, source: *sample }
  - { opcode: 0x4B, name: Set pre-charge strength (vendor), args: 1, source: *sample }
  - { opcode: 0x94, name: Set pre-charge (vendor), args: 1, source: *sample }
  - { opcode: 0x5A, name: Read RAM, action: reply }
  - opcode: 0x92
    name: Select SPI read pin
    args: 1
    fields: [{ at: A, register: readPin, reset: 0, open: true, values: { 0: D1, 105: D2 } }]
  - opcode: 0x93
    name: Set front discharge
    args: 1
    fields: [{ at: "A[4:0]", register: frontDischarge, reset: 26, range: [1, 31], unit: clock }]
  - { opcode: 0x99, name: "Set logic regulator (5A A5 AA is off)", args: 3 }
  - opcode: 0xA2
    name: Set display start line
    args: 1
    fields: [{ at: A, register: startLine, reset: 0, range: [0, 159] }]
  - opcode: 0xA3
    name: Set rotation
    args: 1
    fields: [{ at: "A[0]", register: rotation, reset: 0, values: { 0: none, 1: 90 degrees } }]
  - opcode: 0xA8
    name: Set multiplex ratio
    args: 1
    fields: [{ at: A, register: multiplex, reset: 159, range: [0, 159], add: 1, unit: line }]
  - opcode: 0xAC
    name: Set grey or mono
    args: 1
    fields:
      - { at: "A[0]", label: mode, register: mono, reset: 0, values: { 0: grey, 1: mono } }
      - { at: "A[1]", label: mono byte along, register: monoAlongCom, reset: 0, values: { 0: SEG, 1: COM } }
      - { at: "A[4]", register: sleepPowerOption, reset: 0 }
  - opcode: 0xAD
    name: Select IREF
    args: 1
    fields:
      - { at: "A[2]", label: IREF, register: internalIref, reset: 0, values: { 0: external, 1: internal } }
      - { at: "A[1:0]", register: fullScale, reset: 2, values: { 0: 300 uA, 1: 400 uA, 2: 500 uA, 3: 600 uA } }
      - { at: "A[3]", register: contrastTrim, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[7:6]", register: cascadeSelect, reset: 0 }
  - opcode: 0xB0
    name: Set row address
    args: 1
    action: row
    fields: [{ at: A, range: [0, 159] }]
  - { opcode: 0xB8, name: Set grey table, args: 16, action: grey-table }
  - { opcode: 0xBA, name: Load the linear grey table, action: linear-grey-table }
  - opcode: 0xD3
    name: Set display offset
    args: 1
    fields: [{ at: A, register: offset, reset: 0, range: [0, 159], unit: line }]
  - opcode: 0xD5
    name: Set display clock
    args: 1
    fields:
      - {
          at: "A[7:5]",
          label: divide by,
          register: divider,
          reset: 0,
          values: { 0: "2", 1: "4", 2: "6", 3: "8", 4: "10", 5: "12", 6: "14", 7: "15" },
        }
      - { at: "A[4:0]", label: oscillator trim, register: oscillator, reset: 0 }
  - opcode: 0xD8
    name: Set back discharge
    args: 1
    fields: [{ at: "A[4:0]", register: backDischarge, reset: 2, unit: clock }]
  - opcode: 0xD9
    name: Set pre-charge period
    args: 1
    fields: [{ at: "A[4:0]", register: precharge, reset: 2, unit: clock }]
  - opcode: 0xDA
    name: Set SEG pads layout
    args: 1
    fields:
      - {
          at: "A[1:0]",
          register: layout,
          reset: 0,
          values: { 0: alternating, 1: "alternating, sides swapped", 2: sequential, 3: "sequential, sides swapped" },
        }
      - { at: "A[7:2]", fixed: 0 }
  - opcode: 0xDB
    name: Set VCOM deselect level
    args: 1
    fields: [{ at: A, register: vcomh, reset: 0x3F }]
  - opcode: 0xDC
    name: Set row non-overlap
    args: 1
    fields: [{ at: "A[6:0]", register: rowGap, reset: 0, add: 1, unit: clock }]
  - opcode: 0xDD
    name: Set pre-charge level
    args: 1
    fields: [{ at: "A[4:0]", register: prechargeLevel, reset: 15, range: [0, 29] }]
  - opcode: 0xDE
    name: Set RAM power
    args: 1
    fields:
      - { at: "A[0]", register: firstBank, reset: 1, values: { 0: "off", 1: "on" } }
      - { at: "A[4]", register: secondBank, reset: 1, values: { 0: "off", 1: "on" } }
  - { opcode: 0xE1, name: Read panel ID, action: reply }
  - { opcode: 0xE2, name: Read status, action: reply }
  - opcode: 0xEB
    name: Scroll one line
    args: 1
    action: scroll-line
    fields: [{ at: "A[0]", unit: line }]
  - { opcode: 0xFD, name: "Set command lock (2A 52 unlocks)", args: 2, action: lock, key: 2A 52 }

constraints:
  - commands: 24 25 26 27 28 29 2B
    needs: { scrollRunning: 0 }
    problem: "came while the display was scrolling, which the datasheet forbids: it may corrupt RAM"
    cure: Send 2E first, and 2F after the new set-up.
    section: scrolling
  - commands: 2D
    needs: { startLine: 0 }
    problem: came with a start line other than 0, which partial display needs
    cure: Send A2 00 first.
    section: command table
  - commands: 5A E0 EB
    needs: { mono: 0 }
    problem: is not available in mono mode
    cure: Use grey mode (AC 00) for it.
    section: mono modes
  - commands: "21"
    if: { mono: 1 }
    sum: [columnEnd]
    atMost: 39
    problem: makes the last column, in mono mode,
    cure: A mono column is 4 pixels, so the window ends at 27 (hex) at most.
    section: mono modes
  - commands: "22"
    if: { mono: 1 }
    sum: [rowEnd]
    atMost: 79
    problem: makes the last row, in mono mode,
    cure: A mono row is 2 lines, so the window ends at 4F (hex) at most.
    section: mono modes
  - commands: 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14
    notAfter: "21"
    problem: is not to be used once a column window has been set
    cure: Address RAM either by windows or by start commands.
    section: command table
  - commands: B0
    notAfter: "22"
    problem: is not to be used once a row window has been set
    cure: Address RAM either by windows or by start commands.
    section: command table

rails:
  vdd: { operating: [1.65, 3.5], section: supply voltages }
  vcc: { name: VPP, operating: [8, 15], section: supply voltages }

reset: [{ vdd: [1.65, 3.5], pulseNs: 10000, recoveryNs: 2000, section: reset timing }]

power:
  - supplies: [external]
    section: power sequences
    up: [vdd-on, supply-on, { step: reset, waitMs: 20, since: vdd-on }, set-up, clear, display-on]
    # Two frames pass between display off and VPP off: 19 ms at the typical 105 Hz.
    down: [display-off, { step: supply-off, waitMs: 19, typical: true }, { step: vdd-off, waitMs: 100 }]

waits:
  - { after: 2E, if: { scrollRunning: 1 }, before: 24 25 26 27, frames: 1, section: scrolling }
  - { after: 2F, before: 2E, frames: 1, section: scrolling }
  - { after: EB, before: EB, frames: 2, advised: true, section: scrolling }

timing:
  - buses: [spi4, spi3]
    section: SPI write timing
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tSCYC, of: clockPeriod, min: 50 }
      - { symbol: tSAS, of: dcSetup, min: 30, only: spi4 }
      - { symbol: tSAH, of: dcHold, min: 30, only: spi4 }
      - { symbol: tSDS, of: dataSetup, min: 20 }
      - { symbol: tSDH, of: dataHold, min: 20 }
      - { symbol: tCSS, of: selectSetup, min: 45 }
      - { symbol: tCSH, of: selectHold, min: 12 }
      - { symbol: tSHW, of: clockHigh, min: 20 }
      - { symbol: tSLW, of: clockLow, min: 20 }
      - { symbol: tR, of: rise, max: 3 }
      - { symbol: tF, of: fall, max: 3 }
  # A read may run at the write clock if it pauses between bytes, so 200 ns binds the period that spans two bytes.
  - buses: [spi4, spi3]
    section: SPI read timing
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tSCYC, of: readPeriod, min: 200 }
      - { symbol: tACC, of: readAccess, min: 10 }
      - { symbol: tSDOS, of: readSetup, min: 10 }
      - { symbol: tSDOH, of: readHold, min: 10 }
  - buses: ["8080"]
    section: 8080 timing
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tCYC8, of: clockPeriod, min: 300 }
      - { symbol: tAS8, of: dcSetup, min: 0 }
      - { symbol: tAH8, of: dcHold, min: 0 }
      - { symbol: tDS8, of: dataSetup, min: 40 }
      - { symbol: tDHW8, of: dataHold, min: 10 }
      - { symbol: tDHR8, of: readHold, min: 10 }
      - { symbol: tOH8, of: outputRelease, max: 70 }
      - { symbol: tACC8, of: readAccess, max: 140 }
      - { symbol: tCCLW, of: writeActive, min: 150 }
      - { symbol: tCCLR, of: readActive, min: 150 }
      - { symbol: tCCHW, of: writeIdle, min: 150 }
      - { symbol: tCCHR, of: readIdle, min: 150 }
      - { symbol: tCS8, of: selectSetup, min: 0 }
      - { symbol: tCSHR8, of: selectHold, min: 20 }
      - { symbol: tCSH8, of: selectToStrobe, min: 20 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: ["6800"]
    section: 6800 timing
    vdd: [[1.65, 3.5]]
    rows:
      - { symbol: tCYC6, of: clockPeriod, min: 300 }
      - { symbol: tAS6, of: dcSetup, min: 0 }
      - { symbol: tAH6, of: dcHold, min: 0 }
      - { symbol: tDS6, of: dataSetup, min: 40 }
      - { symbol: tDHW6, of: dataHold, min: 10 }
      - { symbol: tDHR6, of: readHold, min: 10 }
      - { symbol: tOH6, of: outputRelease, max: 70 }
      - { symbol: tACC6, of: readAccess, max: 140 }
      - { symbol: tEWHW, of: writeActive, min: 150 }
      - { symbol: tEWHR, of: readActive, min: 150 }
      - { symbol: tEWLW, of: writeIdle, min: 150 }
      - { symbol: tEWLR, of: readIdle, min: 150 }
      - { symbol: tCS6, of: selectSetup, min: 0 }
      - { symbol: tCSHR6, of: selectHold, min: 20 }
      - { symbol: tCSH6, of: selectToStrobe, min: 20 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - { buses: [i2c], section: I2C timing, figuresOf: sh1106 }
