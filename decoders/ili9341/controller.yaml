id: ili9341
name: ILI9341
document: Ilitek ILI9341 specification V1.11
family: tft
arguments: dc-high
ram: { depths: { 5: rgb565, 6: rgb666-high } }
segments: 240
commons: 320
addressing: [horizontal]
resets: { asleep: 1 }
upright: 11 3A 55 36 48
# The set-up that drivers share sends EF 03 80 02. Adafruit's sends D9 to choose the byte that a read gives over SPI.
tolerated: D9 EF

sharesCommands:
  with: st7789
  except: 68 C2 C3 C4 C6 C8 CA CC DF E4 E7 EC FA FC FE
commands:
  - { opcode: 0x2D, name: Set colour table, args: 128 }
  # Over 3-wire SPI there are 9 dummy clocks: one word, as here.
  - { opcode: 0x2E, name: Read RAM, action: reply, reply: { dummyClocks: 8 } }
  # Adafruit's set-up sends one argument.
  - opcode: 0x37
    name: Set scroll start
    args: 2
    fewestArgs: 1
    sets: { scrolling: 1 }
    fields: [{ at: AB, register: scrollStart, reset: 0 }]
  - opcode: 0x3A
    name: Set pixel format
    args: 1
    fields: [{ at: "A[2:0]", register: depth, reset: 6, values: { 5: 16-bit, 6: 18-bit } }]
  - { opcode: 0xB0, name: Set RGB bus signals, args: 1 }
  - opcode: 0xB1
    name: Set frame rate
    args: 2
    fields:
      - { at: "A[1:0]", label: divide by 2 to the power, register: frameDivider, reset: 0 }
      - { at: "B[4:0]", label: line, register: frameLineClocks, reset: 27, range: [16, 31], unit: clock }
  - opcode: 0xB2
    name: Set frame rate in idle mode
    args: 2
    fields:
      - { at: "A[1:0]", label: divide by 2 to the power, register: idleDivider, reset: 0 }
      - { at: "B[4:0]", label: line, register: idleLineClocks, reset: 27, range: [16, 31], unit: clock }
  - opcode: 0xB3
    name: Set frame rate in partial mode
    args: 2
    fields:
      - { at: "A[1:0]", label: divide by 2 to the power, register: partialDivider, reset: 0 }
      - { at: "B[4:0]", label: line, register: partialLineClocks, reset: 27, range: [16, 31], unit: clock }
  - { opcode: 0xB4, name: Set drive inversion, args: 1 }
  - { opcode: 0xB5, name: Set porches, args: 4 }
  - opcode: 0xB6
    name: Set display function
    args: 4
    fewestArgs: 3
    fields:
      - {
          at: "A[3:2]",
          label: scan outside the partial area,
          register: outsideScan,
          reset: 2,
          values: { 0: normal, 2: at intervals },
        }
      - {
          at: "B[7]",
          label: crystal,
          register: flipInverse,
          reset: 1,
          values: { 0: normally black, 1: normally white },
        }
      - { at: "B[6]", label: gates, register: gateReversed, reset: 0, values: { 0: normal, 1: reversed } }
      - { at: "B[5]", label: sources, register: sourceReversed, reset: 0, values: { 0: normal, 1: reversed } }
      - { at: "B[4]", label: SM, register: interlace, reset: 0 }
      - { at: "C[5:0]", label: eights of lines, register: gateLines, reset: 0x27, range: [1, 0x27], add: 1 }
  - { opcode: 0xB7, name: Set entry mode, args: 1 }
  - { opcode: [0xB8, 0xBC], name: Set backlight control, args: 2, fewestArgs: 1 }
  - { opcode: [0xBE, 0xBF], name: Set backlight control, args: 1 }
  - { opcode: 0xC0, name: Set power control 1, args: 1 }
  - { opcode: 0xC1, name: Set power control 2, args: 1 }
  - { opcode: 0xC5, name: Set VCOM 1, args: 2 }
  - { opcode: 0xC7, name: Set VCOM 2, args: 1 }
  - { opcode: 0xCB, name: Set power control A, args: 5 }
  - { opcode: 0xCF, name: Set power control B, args: 3 }
  - { opcode: 0xD0, name: Write NVM, args: 2 }
  - { opcode: 0xD1, name: Set NVM key, args: 3 }
  - { opcode: 0xD2, name: Read NVM status, action: reply, reply: { bytes: 2 } }
  - { opcode: 0xD3, name: Read ID4, action: reply, reply: { bytes: 3 } }
  - { opcode: 0xE0, name: Set positive gamma, args: 15 }
  - { opcode: 0xE1, name: Set negative gamma, args: 15 }
  - { opcode: 0xE2, name: Set digital gamma 1, args: 16 }
  - { opcode: 0xE3, name: Set digital gamma 2, args: 64 }
  - { opcode: [0xE8, 0xE9], name: Set driver timing A, args: 3 }
  - { opcode: 0xEA, name: Set driver timing B, args: 2 }
  - { opcode: 0xED, name: Set power-on sequence, args: 4 }
  - { opcode: 0xF2, name: Enable 3-gamma, args: 1 }
  - opcode: 0xF6
    name: Set interface control
    args: 3
    fields:
      - { at: "A[7]", label: flip MY, register: flipY, reset: 0 }
      - { at: "A[6]", label: flip MX, register: flipX, reset: 0 }
      - { at: "A[5]", label: flip MV, register: flipExchange, reset: 0 }
      - { at: "A[3]", label: flip BGR, register: flipBgr, reset: 0 }
      - { at: "A[0]", label: surplus pixels, register: wrapsWindow, reset: 1, values: { 0: dropped, 1: wrap } }
      - { at: "B[5:4]", label: EPF, register: sixthBit, reset: 0 }
      - { at: "B[1:0]", label: MDT, register: wideTransfer, reset: 0 }
      - { at: "C[5]", label: first byte, register: lowByteFirst, reset: 0, values: { 0: high, 1: low } }
      - {
          at: "C[3:2]",
          label: display mode,
          register: displayMode,
          reset: 0,
          values: { 0: internal, 1: RGB, 2: VSYNC },
        }
      - {
          at: "C[1]",
          label: RAM fed from,
          register: ramFromRgbBus,
          reset: 0,
          values: { 0: the host bus, 1: the RGB bus },
        }
  - { opcode: 0xF7, name: Set pump ratio, args: 1 }

constraints:
  - commands: "37"
    needs: { partial: 0 }
    problem: came in partial mode, where it is ignored
    cure: Send 13 first.
    section: command 37

rails:
  vdd: { name: VDDI, operating: [1.65, 3.3], absoluteMin: -0.3, absoluteMax: 4.6, section: sections 18.1 and 18.2 }
  vbat: { name: VCI, operating: [2.5, 3.3], absoluteMin: -0.3, absoluteMax: 4.6, section: sections 18.1 and 18.2 }

inputs: { low: 0.3, high: 0.7, section: sections 18.1 and 18.2 }

reset: [{ vdd: [1.65, 3.3], pulseNs: 10000, recoveryNs: 5000000, section: section 15.4 }]

power:
  - supplies: [external]
    section: section 12
    up: [vdd-on, reset, sleep-out, display-on]
    down: [sleep-in, vdd-off]

waits:
  - { after: reset, if: { asleep: 0 }, before: "11", ms: 120, section: section 15.4 }
  # The note that demands this stands at the row for a chip that was awake.
  - { after: reset, if: { asleep: 1 }, before: "11", ms: 120, advised: true, section: section 15.4 }
  - { after: "01", ms: 5, section: command 01 }
  - { after: "01", before: "11", ms: 120, if: { asleep: 0 }, section: command 01 }
  - { after: "11", ms: 5, if: { asleep: 1 }, section: command 11 }
  - { after: "11", before: "01 10", ms: 120, if: { asleep: 1 }, section: command 11 }
  - { after: "10", ms: 5, if: { asleep: 0 }, section: command 10 }
  - { after: "10", before: "11", ms: 120, if: { asleep: 0 }, section: command 10 }

timing:
  - buses: ["8080"]
    section: sections 18.3.1 and 18.3.2
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: twc, of: clockPeriod, min: 66 }
      - { symbol: twrl, of: writeActive, min: 15 }
      - { symbol: twrh, of: writeIdle, min: 15 }
      - { symbol: trc, of: readCycle, min: 160 }
      - { symbol: trcfm, of: ramReadCycle, min: 450 }
      - { symbol: trdl, of: readActive, min: 45 }
      - { symbol: trdh, of: readIdle, min: 90 }
      - { symbol: trdlfm, of: ramReadActive, min: 355 }
      - { symbol: trdhfm, of: ramReadIdle, min: 90 }
      - { symbol: tcs, of: selectToLatch, min: 15 }
      - { symbol: trcs, of: readSelectToLatch, min: 45 }
      - { symbol: trcsfm, of: ramReadSelectToLatch, min: 355 }
      - { symbol: tcsf, of: selectToStrobe, min: 10 }
      - { symbol: tchw, of: selectHigh, min: 0 }
      # The figure gives this one no symbol.
      - { symbol: tstrobe_cs, of: clockToSelect, min: 5 }
      - { symbol: tast, of: dcSetup, min: 0 }
      - { symbol: taht, of: dcHold, min: 0 }
      - { symbol: tdst, of: dataSetup, min: 10 }
      - { symbol: tdht, of: dataHold, min: 10 }
      - { symbol: trat, of: registerReadAccess, max: 40 }
      - { symbol: tratfm, of: ramReadAccess, max: 340 }
      - { symbol: trod, of: outputDisable, min: 20, max: 80 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [spi3]
    section: section 18.3.3
    overclocked: { toMHz: 40, by: Adafruit's driver and TFT_eSPI }
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: tscycw, of: clockPeriod, min: 100 }
      - { symbol: tshw, of: clockHigh, min: 40 }
      - { symbol: tslw, of: clockLow, min: 40 }
      - { symbol: tsds, of: dataSetup, min: 30 }
      - { symbol: tsdh, of: dataHold, min: 30 }
      - { symbol: tcss, of: selectSetup, min: 60 }
      - { symbol: tcsh, of: selectHold, min: 65 }
      - { symbol: tscc, of: fallToDeselect, min: 20 }
      - { symbol: tchw, of: selectHigh, min: 40 }
      - { symbol: tscycr, of: readCycle, min: 150 }
      - { symbol: tshr, of: readClockHigh, min: 60 }
      - { symbol: tslr, of: readClockLow, min: 60 }
      - { symbol: tacc, of: readAccess, min: 10 }
      - { symbol: toh, of: outputDisable, min: 10, max: 50 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [spi4]
    section: section 18.3.4
    overclocked: { toMHz: 40, by: Adafruit's driver and TFT_eSPI }
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: twc, of: clockPeriod, min: 100 }
      - { symbol: twrh, of: clockHigh, min: 40 }
      - { symbol: twrl, of: clockLow, min: 40 }
      - { symbol: tds, of: dataSetup, min: 30 }
      - { symbol: tdh, of: dataHold, min: 30 }
      - { symbol: tcss, of: selectSetup, min: 40 }
      - { symbol: tcsh, of: selectHold, min: 40 }
      - { symbol: tas, of: dcSetupToFall, min: 10 }
      - { symbol: tah, of: dcHold, min: 10 }
      - { symbol: trc, of: readCycle, min: 150 }
      - { symbol: trdh, of: readClockHigh, min: 60 }
      - { symbol: trdl, of: readClockLow, min: 60 }
      - { symbol: tacc, of: readAccess, min: 10 }
      - { symbol: tod, of: outputDisable, min: 10, max: 50 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
