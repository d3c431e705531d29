id: st7735
name: ST7735
document: Sitronix ST7735S datasheet V1.4
# Traffic does not tell the ST7735R from the S, and the R's figures are not known. `plain` is the first ST7735.
revisions: [S, plain]
family: tft
arguments: dc-high
ram: { depths: { 3: rgb444, 5: rgb565, 6: rgb666-high } }
segments: 132
commons: 162
addressing: [horizontal]
resets: { asleep: 1 }
upright: 11 3A 05 36 C0

# Arduino's TFT library sends these, and gamma tables of 15 values.
tolerated: B7 EC F2
sharesCommands:
  with: st7789
  except: 3C 3E 44 45 51 52 53 54 55 56 5E 5F 68 B0 B5 B7 B8 BA BB BC C6 C8 CA CC D0 E2 E3 E4 E7 E8 E9 EC FA FE
commands:
  - { opcode: 0x2D, name: Set colour table, args: 128 }
  # The dummy clocks are not drawn. Two drivers take the colour after 9.
  - { opcode: 0x2E, name: Read RAM, action: reply, reply: { dummyClocks: 9 } }
  - opcode: 0x30
    name: Set partial area
    args: 4
    fields:
      - { at: AB, label: first row, register: partialRowStart, reset: 0 }
      - { at: CD, label: last row, register: partialRowEnd, reset: 161 }
  - opcode: 0x33
    name: Define scroll areas
    args: 6
    fields:
      - { at: AB, label: top fixed, register: topFixed, reset: 0, unit: row }
      - { at: CD, label: scrolling, register: scrollHeight, reset: 162, unit: row }
      - { at: EF, label: bottom fixed, register: bottomFixed, reset: 0, unit: row }
  - opcode: 0x3A
    name: Set pixel format
    args: 1
    fields: [{ at: "A[2:0]", register: depth, reset: 6, values: { 3: 12-bit, 5: 16-bit, 6: 18-bit } }]
  # TFT_eSPI gives the next three fewer arguments on one board.
  - { opcode: 0xB1, name: Set frame rate, args: 3, fewestArgs: 2 }
  - { opcode: 0xB2, name: Set frame rate in idle mode, args: 3, fewestArgs: 2 }
  - { opcode: 0xB3, name: Set frame rate in partial mode, args: 6, fewestArgs: 4 }
  - { opcode: 0xB4, name: Set drive inversion, args: 1 }
  - opcode: 0xB6
    name: Set display function
    args: 2
    source: &plain Sitronix ST7735 datasheet V1.2, command table
  # C0, C5 and FC take 3, 1 and 1 arguments on the S, and 2 each on the plain chip.
  - { opcode: 0xC0, name: Set power control 1, args: 3, fewestArgs: 2 }
  - { opcode: 0xC1, name: Set power control 2, args: 1 }
  - { opcode: 0xC2, name: Set power control 3, args: 2 }
  - { opcode: 0xC3, name: Set power control 4, args: 2 }
  - { opcode: 0xC4, name: Set power control 5, args: 2 }
  - { opcode: 0xC5, name: Set VCOM, args: 2, fewestArgs: 1 }
  - { opcode: 0xC7, name: Set VCOM offset, args: 1 }
  - { opcode: 0xD1, name: Write ID2, args: 1 }
  - { opcode: 0xD2, name: Write ID3, args: 1 }
  - { opcode: 0xD9, name: Set NVM status, args: 1 }
  - { opcode: 0xDE, name: Read NVM, args: 2 }
  - { opcode: 0xDF, name: Write NVM, args: 2 }
  - { opcode: 0xE0, name: Set positive gamma, args: 16, fewestArgs: 15 }
  - { opcode: 0xE1, name: Set negative gamma, args: 16, fewestArgs: 15 }
  - { opcode: 0xF0, name: Enable extension commands, args: 1, source: *plain }
  - { opcode: 0xFC, name: Set gate pump clock, args: 2, fewestArgs: 1 }
  - { opcode: 0xFF, name: Set VCOM levels, args: 3, source: *plain }

constraints:
  # The height of RAM is set by pins on the glass.
  - commands: "33"
    sum: [topFixed, scrollHeight, bottomFixed]
    equals: [132, 160, 162]
    problem: makes the three scroll areas
    cure: Count the rows of RAM that the glass does not show into the two fixed areas.
    section: command 33

rails:
  vdd: { name: VDDI, operating: [1.65, 3.7], absoluteMin: -0.3, absoluteMax: 4.6, section: Tables 1 and 2 }
  vbat: { name: VDD, operating: [2.5, 4.8], absoluteMin: -0.3, absoluteMax: 4.8, section: Tables 1 and 2 }

inputs: { low: 0.3, high: 0.7, section: Tables 1 and 2 }

reset: [{ vdd: [1.65, 3.7], pulseNs: 10000, recoveryNs: 5000000, section: Table 14 }]

power:
  - supplies: [external]
    section: section 9.13
    up: [vdd-on, reset, sleep-out, display-on]
    down: [sleep-in, vdd-off]

waits:
  - { after: reset, if: { asleep: 0 }, before: "11", ms: 120, section: Table 14 }
  # The note that demands this stands at the row for a chip that was awake.
  - { after: reset, if: { asleep: 1 }, before: "11", ms: 120, advised: true, section: Table 14 }
  - { after: "01", ms: 120, common: luma.lcd, section: command 01 }
  - { after: "11", ms: 120, if: { asleep: 1 }, common: luma.lcd, section: command 11 }
  - { after: "11", before: "10", ms: 120, if: { asleep: 1 }, section: command 11 }
  - { after: "10", ms: 120, if: { asleep: 0 }, section: command 10 }

timing:
  - buses: ["8080"]
    section: Table 4
    revision: S
    vdd: [[1.65, 3.7]]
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
      # The figure gives this one no symbol.
      - { symbol: TSTROBE_CS, of: clockToSelect, min: 5 }
      - { symbol: TAST, of: dcSetup, min: 0 }
      - { symbol: TAHT, of: dcHold, min: 10 }
      - { symbol: TDST, of: dataSetup, min: 10 }
      - { symbol: TDHT, of: dataHold, min: 10 }
      - { symbol: TRAT, of: registerReadAccess, max: 40 }
      - { symbol: TRATFM, of: ramReadAccess, max: 340 }
      - { symbol: TODH, of: outputDisable, min: 20, max: 80 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: ["6800"]
    section: Table 5
    revision: S
    vdd: [[1.65, 3.7]]
    rows:
      - { symbol: TWC, of: clockPeriod, min: 66 }
      - { symbol: TWRH, of: writeActive, min: 15 }
      - { symbol: TWRL, of: writeIdle, min: 15 }
      - { symbol: TRC, of: readCycle, min: 160 }
      - { symbol: TRCFM, of: ramReadCycle, min: 450 }
      - { symbol: TRDH, of: readActive, min: 90 }
      - { symbol: TRDL, of: readIdle, min: 45 }
      - { symbol: TRDHFM, of: ramReadActive, min: 90 }
      # As drawn, the long phase of a RAM read is the idle one.
      - { symbol: TRDLFM, of: ramReadIdle, min: 355 }
      - { symbol: TCS, of: selectToLatch, min: 15 }
      - { symbol: TRCS, of: readSelectToLatch, min: 45 }
      - { symbol: TRCSFM, of: ramReadSelectToLatch, min: 355 }
      - { symbol: TCSH, of: writeSelectHold, min: 10 }
      - { symbol: TCSF, of: selectHold, min: 10 }
      - { symbol: TCHW, of: selectHigh, min: 0 }
      - { symbol: TAST, of: dcSetup, min: 0 }
      - { symbol: TAHT, of: dcHold, min: 10 }
      - { symbol: TDST, of: dataSetup, min: 10 }
      - { symbol: TDHT, of: dataHold, min: 10 }
      - { symbol: TODH, of: outputDisable, min: 20, max: 80 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [spi4, spi3]
    section: Tables 6 and 7
    revision: S
    overclocked: { toMHz: 32, by: Adafruit's driver }
    vdd: [[1.65, 3.7]]
    rows:
      - { symbol: TSCYCW, of: clockPeriod, min: 66 }
      - { symbol: TSHW, of: clockHigh, min: 15 }
      - { symbol: TSLW, of: clockLow, min: 15 }
      - { symbol: TSDS, of: dataSetup, min: 10 }
      - { symbol: TSDH, of: dataHold, min: 10 }
      - { symbol: TDCS, of: dcSetup, min: 10, only: spi4 }
      - { symbol: TDCH, of: dcHold, min: 10, only: spi4 }
      - { symbol: TCSS, of: selectSetup, min: 15, only: spi3 }
      - { symbol: TCSS, of: selectSetup, min: 45, only: spi4 }
      - { symbol: TCSH, of: selectHold, min: 15, only: spi3 }
      - { symbol: TCSH, of: selectHold, min: 45, only: spi4 }
      - { symbol: TCHW, of: selectHigh, min: 40 }
      - { symbol: TSCYCR, of: readCycle, min: 150 }
      - { symbol: TSHR, of: readClockHigh, min: 60 }
      - { symbol: TSLR, of: readClockLow, min: 60 }
      - { symbol: TCSS, of: readSelectSetup, min: 60 }
      - { symbol: TSCC, of: readFallToDeselect, min: 65 }
      - { symbol: TACC, of: readAccess, min: 10, max: 50 }
      - { symbol: TOH, of: outputDisable, min: 15, max: 50 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: ["8080"]
    section: Table 8.1.1
    revision: plain
    document: Sitronix ST7735 datasheet V1.2
    vdd: [[1.65, 3.7]]
    rows:
      - { symbol: TWC, of: clockPeriod, min: 100 }
      - { symbol: TWRL, of: writeActive, min: 30 }
      - { symbol: TWRH, of: writeIdle, min: 30 }
      - { symbol: TRC, of: readCycle, min: 160 }
      - { symbol: TRCFM, of: ramReadCycle, min: 450 }
      - { symbol: TRDL, of: readActive, min: 45 }
      - { symbol: TRDH, of: readIdle, min: 90 }
      - { symbol: TRDLFM, of: ramReadActive, min: 150 }
      - { symbol: TRDHFM, of: ramReadIdle, min: 150 }
      - { symbol: TCS, of: selectToLatch, min: 15 }
      - { symbol: TRCS, of: readSelectToLatch, min: 45 }
      - { symbol: TRCSFM, of: ramReadSelectToLatch, min: 350 }
      - { symbol: TCSH, of: writeSelectHold, min: 10 }
      - { symbol: TCSF, of: selectToStrobe, min: 10 }
      - { symbol: TCHW, of: selectHigh, min: 0 }
      - { symbol: TAST, of: dcSetup, min: 10 }
      - { symbol: TAHT, of: dcHold, min: 10 }
      - { symbol: TDST, of: dataSetup, min: 10 }
      - { symbol: TDHT, of: dataHold, min: 10 }
      - { symbol: TRAT, of: registerReadAccess, max: 40 }
      - { symbol: TRATFM, of: ramReadAccess, max: 40 }
      - { symbol: TODH, of: outputDisable, max: 80 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [spi4, spi3]
    section: Tables 8.2.1 and 8.3.1
    revision: plain
    document: Sitronix ST7735 datasheet V1.2
    overclocked: { toMHz: 32, by: Adafruit's driver }
    vdd: [[1.65, 3.7]]
    rows:
      - { symbol: TSCYCW, of: clockPeriod, min: 66 }
      - { symbol: TSHW, of: clockHigh, min: 30 }
      - { symbol: TSLW, of: clockLow, min: 30 }
      - { symbol: TSDS, of: dataSetup, min: 10 }
      - { symbol: TSDH, of: dataHold, min: 10 }
      - { symbol: TDCS, of: dcSetup, min: 0, only: spi4 }
      - { symbol: TDCH, of: dcHold, min: 10, only: spi4 }
      - { symbol: TCSS, of: selectSetup, min: 15 }
      - { symbol: TCSH, of: selectHold, min: 15 }
      - { symbol: TCHW, of: selectHigh, min: 40 }
      - { symbol: TSCYCR, of: readCycle, min: 150 }
      - { symbol: TSHR, of: readClockHigh, min: 60 }
      - { symbol: TSLR, of: readClockLow, min: 60 }
      - { symbol: TCSS, of: readSelectSetup, min: 60 }
      - { symbol: TSCC, of: readFallToDeselect, min: 65 }
      - { symbol: TACC, of: readAccess, min: 10, max: 50 }
      - { symbol: TOH, of: outputDisable, max: 50 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
