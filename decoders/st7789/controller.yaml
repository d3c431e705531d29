id: st7789
name: ST7789
document: Sitronix ST7789V datasheet Version 1.3
revisions: [V, VW]
family: tft
arguments: dc-high
ram: { depths: { 3: rgb444, 5: rgb565, 6: rgb666-high, 7: rgb666-high } }
segments: 240
commons: 320
addressing: [horizontal]
resets: { asleep: 1 }
upright: 11 3A 55 36 00 21
# TFT_eSPI sends B6 0A 82 and D6 A1.
tolerated: B6 D6

commands:
  # From here to DC are the standard commands, which the other TFTs share.
  - { opcode: 0x00, name: No operation }
  - opcode: 0x01
    name: Software reset
    action: reset
    keeps: [mirrorY, mirrorX, exchange, refreshReversed, bgr, columnRefreshReversed, depth]
  - { opcode: 0x04, name: Read ID, action: reply, reply: { bytes: 3, dummyClocks: 1 } }
  - { opcode: 0x09, name: Read status, action: reply, reply: { bytes: 4, dummyClocks: 1 } }
  - { opcode: 0x0A, name: Read power mode, action: reply, reply: { bytes: 1 } }
  - { opcode: 0x0B, name: Read memory access control, action: reply, reply: { bytes: 1 } }
  - { opcode: 0x0C, name: Read pixel format, action: reply, reply: { bytes: 1 } }
  - { opcode: 0x0D, name: Read image mode, action: reply, reply: { bytes: 1 } }
  - { opcode: 0x0E, name: Read signal mode, action: reply, reply: { bytes: 1 } }
  - { opcode: 0x0F, name: Read self-test result, action: reply, reply: { bytes: 1 } }
  - { opcode: 0x10, name: Sleep in, sets: { asleep: 1 } }
  - { opcode: 0x11, name: Sleep out, sets: { asleep: 0 } }
  - { opcode: 0x12, name: Partial mode on, sets: { partial: 1, scrolling: 0 } }
  - { opcode: 0x13, name: Normal mode on, sets: { partial: 0, scrolling: 0 } }
  - opcode: [0x20, 0x21]
    name: Set inversion
    fields: [{ at: "op[0]", register: inverse, reset: 0, values: { 0: "off", 1: "on" } }]
  - opcode: 0x26
    name: Select gamma curve
    args: 1
    fields:
      [{ at: "A[3:0]", register: gammaCurve, reset: 1, values: { 1: curve 1, 2: curve 2, 4: curve 3, 8: curve 4 } }]
  - opcode: [0x28, 0x29]
    name: Set display
    fields: [{ at: "op[0]", register: display, reset: 0, values: { 0: "off", 1: "on" } }]
  - opcode: 0x2A
    name: Set column window
    args: 4
    action: column-window
    fields:
      - { at: AB, label: start, register: columnStart, reset: 0 }
      - { at: CD, label: end, register: columnEnd, notBelow: columnStart }
  - opcode: 0x2B
    name: Set row window
    args: 4
    action: row-window
    fields:
      - { at: AB, label: start, register: rowStart, reset: 0 }
      - { at: CD, label: end, register: rowEnd, notBelow: rowStart }
  - { opcode: 0x2C, name: Write RAM, action: write }
  # The dummy clocks are not drawn, and drivers skip 8 or 16.
  - { opcode: 0x2E, name: Read RAM, action: reply, reply: { dummyClocks: 8 } }
  - opcode: 0x30
    name: Set partial area
    args: 4
    fields:
      - { at: AB, label: first row, register: partialRowStart, reset: 0 }
      - { at: CD, label: last row, register: partialRowEnd, reset: 319 }
  - opcode: 0x33
    name: Define scroll areas
    args: 6
    fields:
      - { at: AB, label: top fixed, register: topFixed, reset: 0, unit: row }
      - { at: CD, label: scrolling, register: scrollHeight, reset: 320, unit: row }
      - { at: EF, label: bottom fixed, register: bottomFixed, reset: 0, unit: row }
  - { opcode: 0x34, name: Tearing signal off, sets: { tearing: 0 } }
  - opcode: 0x35
    name: Tearing signal on
    args: 1
    sets: { tearing: 1 }
    fields: [{ at: "A[0]", register: tearingMode, reset: 0, values: { 0: each frame, 1: each line too } }]
  - opcode: 0x36
    name: Set memory access control
    args: 1
    fields:
      - { at: "A[7]", label: MY, register: mirrorY, reset: 0 }
      - { at: "A[6]", label: MX, register: mirrorX, reset: 0 }
      - { at: "A[5]", label: MV, register: exchange, reset: 0 }
      - { at: "A[4]", label: ML, register: refreshReversed, reset: 0 }
      - { at: "A[3]", label: BGR, register: bgr, reset: 0 }
      - { at: "A[2]", label: MH, register: columnRefreshReversed, reset: 0 }
  - opcode: 0x37
    name: Set scroll start
    args: 2
    sets: { scrolling: 1 }
    fields: [{ at: AB, register: scrollStart, reset: 0 }]
  - opcode: [0x38, 0x39]
    name: Set idle mode
    fields: [{ at: "op[0]", register: idle, reset: 0, values: { 0: "off", 1: "on, 8 colours" } }]
  - opcode: 0x3A
    name: Set pixel format
    args: 1
    fields:
      [{ at: "A[2:0]", register: depth, reset: 6, values: { 3: 12-bit, 5: 16-bit, 6: 18-bit, 7: 24-bit cut to 18 } }]
  - { opcode: 0x3C, name: Continue writing RAM, action: write-continue }
  - { opcode: 0x3E, name: Continue reading RAM, action: reply, reply: { dummyClocks: 8 } }
  - { opcode: 0x44, name: Set tearing line, args: 2, fields: [{ at: AB, register: tearingLine, reset: 0 }] }
  - { opcode: 0x45, name: Read scan line, action: reply, reply: { bytes: 2 } }
  - { opcode: 0x51, name: Set brightness, args: 1, fields: [{ at: A, register: brightness, reset: 0 }] }
  - { opcode: 0x52, name: Read brightness, action: reply, reply: { bytes: 1 } }
  - opcode: 0x53
    name: Set brightness control
    args: 1
    fields:
      - { at: "A[5]", label: control, register: brightnessControl, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[3]", label: dimming, register: dimming, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[2]", label: backlight, register: backlight, reset: 0, values: { 0: "off", 1: "on" } }
  - { opcode: 0x54, name: Read brightness control, action: reply, reply: { bytes: 1 } }
  - { opcode: 0x55, name: Set adaptive brightness, args: 1 }
  - { opcode: 0x56, name: Read adaptive brightness, action: reply, reply: { bytes: 1 } }
  - { opcode: 0x5E, name: Set least adaptive brightness, args: 1 }
  - { opcode: 0x5F, name: Read least adaptive brightness, action: reply, reply: { bytes: 1 } }
  - { opcode: 0xDA, name: Read ID1, action: reply, reply: { bytes: 1 } }
  - { opcode: 0xDB, name: Read ID2, action: reply, reply: { bytes: 1 } }
  - { opcode: 0xDC, name: Read ID3, action: reply, reply: { bytes: 1 } }

  # Vendor commands.
  - { opcode: 0x68, name: Read brightness self-test result, action: reply, reply: { bytes: 1 } }
  - opcode: 0xB0
    name: Set RAM control
    args: 2
    fields:
      - {
          at: "A[4]",
          label: RAM fed from,
          register: ramFromRgbBus,
          reset: 0,
          values: { 0: the host bus, 1: the RGB bus },
        }
      - {
          at: "A[1:0]",
          label: display mode,
          register: displayMode,
          reset: 0,
          values: { 0: host bus, 1: RGB, 2: VSYNC },
        }
      - { at: "B[5:4]", label: EPF, register: sixthBit, reset: 3 }
      - { at: "B[3]", label: first byte, register: lowByteFirst, reset: 0, values: { 0: high, 1: low } }
      - { at: "B[1:0]", label: MDT, register: wideTransfer, reset: 0 }
  - { opcode: 0xB1, name: Set RGB bus control, args: 3 }
  - opcode: 0xB2
    name: Set porches
    args: 5
    fields:
      - { at: "A[6:0]", label: back, register: backPorch, reset: 12, range: [1, 127], unit: line }
      - { at: "B[6:0]", label: front, register: frontPorch, reset: 12, range: [1, 127], unit: line }
  - { opcode: 0xB3, name: Set frame rate in partial and idle mode, args: 3 }
  - { opcode: 0xB5, name: Set partial mode control, args: 1 }
  - { opcode: 0xB7, name: Set gate voltages, args: 1 }
  - { opcode: 0xB8, name: Set gate timing, args: 4 }
  - { opcode: 0xBA, name: Enable digital gamma, args: 1 }
  - { opcode: 0xBB, name: Set VCOM, args: 1 }
  - opcode: [0xBC, 0xBD]
    name: Set power saving
    args: 1
    source: Sitronix ST7789VW datasheet Version 1.0, command table
  - opcode: 0xC0
    name: Set LCM control
    args: 1
    fields:
      - { at: "A[6]", label: XMY, register: flipY, reset: 0 }
      - { at: "A[5]", label: XBGR, register: flipBgr, reset: 1 }
      - { at: "A[4]", label: XINV, register: flipInverse, reset: 0 }
      - { at: "A[3]", label: XMX, register: flipX, reset: 1 }
      - { at: "A[2]", label: XMH, register: flipColumnRefresh, reset: 1 }
      - { at: "A[1]", label: XMV, register: flipExchange, reset: 0 }
      - { at: "A[0]", label: XGS, register: flipGate, reset: 0 }
  - { opcode: 0xC1, name: Set ID, args: 3 }
  - { opcode: 0xC2, name: Enable VDV and VRH, args: 2, fewestArgs: 1 }
  - { opcode: 0xC3, name: Set VRH, args: 1 }
  - { opcode: 0xC4, name: Set VDV, args: 1 }
  - { opcode: 0xC5, name: Set VCOM offset, args: 1 }
  - opcode: 0xC6
    name: Set frame rate
    args: 1
    fields: [{ at: "A[4:0]", register: frameSetting, reset: 15 }]
  - { opcode: 0xC7, name: Set adaptive brightness control, args: 1 }
  - { opcode: 0xC8, name: Select register value 1, args: 1 }
  - { opcode: 0xCA, name: Select register value 2, args: 1 }
  - { opcode: 0xCC, name: Select PWM frequency, args: 1 }
  - { opcode: 0xD0, name: Set power control 1, args: 2, fewestArgs: 1 }
  - { opcode: 0xD2, name: Enable VAP and VAN output, args: 1 }
  - { opcode: 0xDF, name: Enable vendor commands, args: 4 }
  - { opcode: 0xE0, name: Set positive gamma, args: 14 }
  - { opcode: 0xE1, name: Set negative gamma, args: 14 }
  - { opcode: 0xE2, name: Set red gamma table, args: 64 }
  - { opcode: 0xE3, name: Set blue gamma table, args: 64 }
  - opcode: 0xE4
    name: Set gate control
    args: 3
    fields:
      - { at: "A[5:0]", label: eights of lines, register: gateLines, reset: 0x27, range: [0, 0x27], add: 1 }
      - { at: "B[5:0]", label: first gate, register: firstGate, reset: 0 }
      - { at: "C[0]", label: scan, register: gateReversed, reset: 0, values: { 0: normal, 1: reversed } }
      - { at: "C[2]", label: interlace, register: interlace, reset: 0 }
  - { opcode: 0xE7, name: Enable second SPI lane, args: 1 }
  - { opcode: 0xE8, name: Set power control 2, args: 1 }
  - { opcode: 0xE9, name: Set equalising times, args: 3 }
  - { opcode: 0xEC, name: Set program mode control, args: 1 }
  - { opcode: 0xFA, name: Enable program mode, args: 4 }
  - { opcode: 0xFC, name: Set NVM, args: 2 }
  - { opcode: 0xFE, name: Program NVM, args: 2 }

constraints:
  - commands: "33"
    sum: [topFixed, scrollHeight, bottomFixed]
    equals: [320]
    problem: makes the three scroll areas
    cure: Count the rows of RAM that the glass does not show into the two fixed areas.
    section: command 33
  - commands: "37"
    sum: [scrollStart]
    atLeast: [topFixed]
    below: [topFixed, scrollHeight]
    problem: makes the scroll start
    cure: "Give a row of RAM inside the scrolling area: add the height of the top fixed area."
    section: command 37

rails:
  vdd: { name: VDDI, operating: [1.65, 3.3], absoluteMin: -0.3, absoluteMax: 4.6, section: Tables 1 and 2 }
  vbat: { name: VDD, operating: [2.4, 3.3], absoluteMin: -0.3, absoluteMax: 4.6, section: Tables 1 and 2 }

inputs: { low: 0.3, high: 0.7, beyondRailV: 0.5, section: Tables 1 and 2 }

reset: [{ vdd: [1.65, 3.3], pulseNs: 10000, recoveryNs: 5000000, section: Table 9 }]

power:
  - supplies: [external]
    section: section 8.16
    up: [vdd-on, reset, sleep-out, display-on]
    down: [sleep-in, vdd-off]

waits:
  - { after: reset, if: { asleep: 0 }, before: "11", ms: 120, section: Table 9 }
  # The note that demands this stands at the row for a chip that was awake.
  - { after: reset, if: { asleep: 1 }, before: "11", ms: 120, advised: true, section: Table 9 }
  - { after: "01", ms: 5, section: command 01 }
  # The ILI9341 has the same sentence for a chip that was awake.
  - { after: "01", before: "11", ms: 120, if: { asleep: 1 }, advised: true, section: command 01 }
  - { after: "11", ms: 5, if: { asleep: 1 }, common: luma.lcd, section: command 11 }
  - { after: "11", before: "01 10", ms: 120, if: { asleep: 1 }, section: command 11 }
  - { after: "10", ms: 5, if: { asleep: 0 }, section: command 10 }

timing:
  - buses: ["8080"]
    section: Table 4
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: TWC, of: clockPeriod, min: 66 }
      - { symbol: TWRL, of: writeActive, min: 15 }
      - { symbol: TWRH, of: writeIdle, min: 15 }
      - { symbol: TRC, of: readCycle, min: 160 }
      - { symbol: TRCFM, of: ramReadCycle, min: 450 }
      - { symbol: TRDL, of: readActive, min: 45 }
      - { symbol: TRDH, of: readIdle, min: 90 }
      - { symbol: TRDLFM, of: ramReadActive, min: 355 }
      - { symbol: TRDHFM, of: ramReadIdle, min: 90 }
      - { symbol: TCS, of: selectToLatch, min: 15 }
      - { symbol: TRCS, of: readSelectToLatch, min: 45 }
      - { symbol: TRCSFM, of: ramReadSelectToLatch, min: 355 }
      - { symbol: TCSH, of: writeSelectHold, min: 10 }
      - { symbol: TCSF, of: selectToStrobe, min: 10 }
      - { symbol: TCHW, of: selectHigh, min: 0 }
      - { symbol: TAST, of: dcSetup, min: 0 }
      - { symbol: TAHT, of: dcHold, min: 10 }
      - { symbol: TDST, of: dataSetup, min: 10 }
      - { symbol: TDHT, of: dataHold, min: 10 }
      - { symbol: TRAT, of: registerReadAccess, max: 40 }
      - { symbol: TRATFM, of: ramReadAccess, max: 340 }
      - { symbol: TODH, of: outputDisable, min: 20, max: 80 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [spi4, spi3]
    section: Tables 5 and 6
    revision: V
    overclocked: { toMHz: 66.5, by: TFT_eSPI's sample set-ups }
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: TSCYCW, of: clockPeriod, min: 66 }
      - { symbol: TSHW, of: clockHigh, min: 15 }
      - { symbol: TSLW, of: clockLow, min: 15 }
      - { symbol: TSDS, of: dataSetup, min: 10 }
      - { symbol: TSDH, of: dataHold, min: 10 }
      - { symbol: TDCS, of: dcSetup, min: 10, only: spi4 }
      - { symbol: TDCH, of: dcHold, min: 10, only: spi4 }
      - { symbol: TCSS, of: selectSetup, min: 15 }
      - { symbol: TCSH, of: selectHold, min: 15 }
      - { symbol: TCHW, of: selectHigh, min: 40 }
  - buses: [spi4, spi3]
    section: Tables 5 and 6
    revision: VW
    document: Sitronix ST7789VW datasheet Version 1.0
    overclocked: { toMHz: 66.5, by: TFT_eSPI's sample set-ups }
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: TSCYCW, of: clockPeriod, min: 16 }
      - { symbol: TSHW, of: clockHigh, min: 7 }
      - { symbol: TSLW, of: clockLow, min: 7 }
      - { symbol: TSDS, of: dataSetup, min: 7 }
      - { symbol: TSDH, of: dataHold, min: 7 }
      - { symbol: TDCS, of: dcSetup, min: 10, only: spi4 }
      - { symbol: TDCH, of: dcHold, min: 10, only: spi4 }
      - { symbol: TCSS, of: selectSetup, min: 15 }
      - { symbol: TCSH, of: selectHold, min: 15 }
      - { symbol: TCHW, of: selectHigh, min: 40 }
  - buses: [spi4, spi3]
    section: Tables 5 and 6
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: TSCYCR, of: readCycle, min: 150 }
      - { symbol: TSHR, of: readClockHigh, min: 60 }
      - { symbol: TSLR, of: readClockLow, min: 60 }
      - { symbol: TCSS, of: readSelectSetup, min: 60 }
      - { symbol: TSCC, of: readFallToDeselect, min: 65 }
      - { symbol: TACC, of: readAccess, min: 10, max: 50 }
      - { symbol: TOH, of: outputDisable, min: 15, max: 50 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
