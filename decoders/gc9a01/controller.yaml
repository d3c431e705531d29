id: gc9a01
name: GC9A01
document: GalaxyCore GC9A01A datasheet Rev 1.0
family: tft
arguments: dc-high
ram: { depths: { 3: rgb444, 5: rgb565, 6: rgb666-high } }
segments: 240
commons: 240
addressing: [horizontal]
resets: { asleep: 1 }
upright: 11 3A 05 36 48 21
# Drivers send the other TFTs' no-operation and software reset, which this datasheet does not list.
tolerated: 00 01
# They unlock the vendor commands, as the set-ups of Adafruit and TFT_eSPI both do first.
alwaysSent: FE EF

sharesCommands:
  with: st7789
  except: 00 01 0A 0B 0C 0D 0E 0F 26 2E 3E 52 54 55 56 5E 5F 68 B1 B2 B3 B7 B8 BB C0 C2 C5 C6 C7 C8 CA CC D0 D2 E0 E2 E3 E4 E7 FA FC
commands:
  - opcode: 0x30
    name: Set partial area
    args: 4
    fields:
      - { at: AB, label: first row, register: partialRowStart, reset: 0 }
      - { at: CD, label: last row, register: partialRowEnd, reset: 239 }
  - opcode: 0x33
    name: Define scroll areas
    args: 4
    fields:
      - { at: AB, label: top fixed, register: topFixed, reset: 0, unit: row }
      - { at: CD, label: scrolling, register: scrollHeight, reset: 240, unit: row }
  # Adafruit's driver and TFT_eSPI send no argument.
  - opcode: 0x35
    name: Tearing signal on
    args: 1
    fewestArgs: 0
    sets: { tearing: 1 }
    fields: [{ at: "A[0]", register: tearingMode, reset: 0, values: { 0: each frame, 1: each line too } }]
  - opcode: 0x3A
    name: Set pixel format
    args: 1
    fields: [{ at: "A[2:0]", register: depth, reset: 6, values: { 3: 12-bit, 5: 16-bit, 6: 18-bit } }]
  - { opcode: 0xA7, name: Set core voltage, args: 1 }
  - { opcode: 0xB0, name: Set RGB bus signals, args: 1 }
  - { opcode: 0xB5, name: Set porches, args: 3 }
  - opcode: 0xB6
    name: Set display function
    args: 3
    fewestArgs: 2
    fields:
      - { at: "B[6]", label: gates, register: gateReversed, reset: 0, values: { 0: normal, 1: reversed } }
      - { at: "B[5]", label: sources, register: sourceReversed, reset: 0, values: { 0: normal, 1: reversed } }
      - { at: "C[5:0]", label: eights of lines, register: gateLines, reset: 0x1D, add: 1 }
  - { opcode: 0xBA, name: Set tearing signal, args: 1 }
  - { opcode: 0xC1, name: Set power control 1, args: 1 }
  - { opcode: 0xC3, name: Set power control 2, args: 1 }
  - { opcode: 0xC4, name: Set power control 3, args: 1 }
  - { opcode: 0xC9, name: Set power control 4, args: 1 }
  - { opcode: 0xE8, name: Set frame rate and drive inversion, args: 2, fewestArgs: 1 }
  - { opcode: 0xE9, name: Set second SPI lane, args: 1 }
  - { opcode: 0xEC, name: Set pump clocks, args: 3 }
  - { opcode: 0xEF, name: Unlock vendor commands 2, sets: { vendorUnlocked: 1 } }
  - { opcode: [0xF0, 0xF3], name: Set gamma, args: 6 }
  - opcode: 0xF6
    name: Set interface control
    args: 1
    fields:
      - {
          at: "A[3:2]",
          label: display mode,
          register: displayMode,
          reset: 0,
          values: { 0: internal, 1: RGB, 2: VSYNC },
        }
      - {
          at: "A[1]",
          label: RAM fed from,
          register: ramFromRgbBus,
          reset: 0,
          values: { 0: the host bus, 1: the RGB bus },
        }
  - { opcode: 0xFE, name: Unlock vendor commands 1 }

  - opcode: [0x62, 0x63]
    name: Undocumented set-up
    args: 12
    source: &drivers not in the datasheet; from the set-up of Adafruit's driver, TFT_eSPI and LovyanGFX
  - { opcode: 0x64, name: Undocumented set-up, args: 7, source: *drivers }
  - { opcode: [0x66, 0x67], name: Undocumented set-up, args: 10, source: *drivers }
  - { opcode: 0x70, name: Undocumented set-up, args: 9, source: *drivers }
  - { opcode: 0x74, name: Undocumented set-up, args: 7, source: *drivers }
  - { opcode: [0x84, 0x8F], name: Undocumented set-up, args: 1, source: *drivers }
  - { opcode: 0x90, name: Undocumented set-up, args: 4, source: *drivers }
  - { opcode: 0x98, name: Undocumented set-up, args: 2, source: *drivers }
  - { opcode: 0xAE, name: Undocumented set-up, args: 1, source: *drivers }
  - { opcode: [0xBC, 0xBE], name: Undocumented set-up, args: 1, source: *drivers }
  - { opcode: 0xCD, name: Undocumented set-up, args: 1, source: *drivers }
  - { opcode: 0xDF, name: Undocumented set-up, args: 3, source: *drivers }
  - { opcode: 0xE1, name: Undocumented set-up, args: 2, source: *drivers }
  - { opcode: 0xEB, name: Undocumented set-up, args: 1, source: *drivers }
  - { opcode: 0xED, name: Undocumented set-up, args: 2, source: *drivers }
  - { opcode: 0xFF, name: Undocumented set-up, args: 3, source: *drivers }

constraints:
  - commands: "33"
    sum: [topFixed, scrollHeight]
    atMost: 240
    problem: makes the fixed and the scrolling area
    cure: Keep the two together within the 240 rows of RAM.
    section: command 33
  - commands: "37"
    needs: { partial: 0 }
    problem: came in partial mode, where it is ignored
    cure: Send 13 first.
    section: command 37
  - commands: A7 C1 C3 C4 C9 E8 E9 F0 F1 F2 F3
    needs: { vendorUnlocked: 1 }
    problem: came while the vendor commands were locked, so it is ignored
    cure: Send FE and then EF first.
    section: commands FE and EF

rails:
  vdd: { name: IOVCC, operating: [1.65, 3.3], absoluteMin: -0.3, absoluteMax: 4.6, section: Tables 43 and 44 }
  vbat: { name: VCI, operating: [2.5, 3.3], absoluteMin: -0.3, absoluteMax: 4.6, section: Tables 43 and 44 }

inputs: { low: 0.3, high: 0.7, section: Tables 43 and 44 }

# A reset is required, but the datasheet gives it no width. The wait is a remark in a figure.
reset: [{ vdd: [1.65, 3.3], recoveryNs: 10000, section: Figure 20 }]

power:
  - supplies: [external]
    section: commands 10 and 11
    up: [vdd-on, reset, sleep-out, display-on]
    down: [sleep-in, vdd-off]

waits:
  - { after: "11", ms: 5, if: { asleep: 1 }, section: command 11 }
  - { after: "11", before: "10", ms: 120, if: { asleep: 1 }, section: command 11 }
  - { after: "10", ms: 5, if: { asleep: 0 }, section: command 10 }
  - { after: "10", before: "11", ms: 120, if: { asleep: 0 }, section: command 10 }

timing:
  - buses: ["8080"]
    section: Tables 45 and 46
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: twc, of: clockPeriod, min: 66 }
      - { symbol: twrl, of: writeActive, min: 15 }
      - { symbol: twrh, of: writeIdle, min: 15 }
      - { symbol: trc, of: readCycle, min: 160 }
      - { symbol: trcfm, of: ramReadCycle, min: 380 }
      - { symbol: trdl, of: readActive, min: 70 }
      - { symbol: trdh, of: readIdle, min: 90 }
      - { symbol: trdlfm, of: ramReadActive, min: 200 }
      - { symbol: trdhfm, of: ramReadIdle, min: 180 }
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
    section: Table 47
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: tscycw, of: clockPeriod, min: 10 }
      - { symbol: tshw, of: clockHigh, min: 5 }
      - { symbol: tslw, of: clockLow, min: 5 }
      - { symbol: tsds, of: dataSetup, min: 5 }
      - { symbol: tsdh, of: dataHold, min: 5 }
      - { symbol: tcss, of: selectSetup, min: 20 }
      - { symbol: tcsh, of: selectHold, min: 40 }
      - { symbol: tscc, of: fallToDeselect, min: 10 }
      - { symbol: tchw, of: selectHigh, min: 10 }
      - { symbol: tscycr, of: readCycle, min: 150 }
      - { symbol: tshr, of: readClockHigh, min: 60 }
      - { symbol: tslr, of: readClockLow, min: 60 }
      - { symbol: tacc, of: readAccess, min: 10 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - buses: [spi4]
    section: Table 48
    vdd: [[1.65, 3.3]]
    rows:
      - { symbol: twc, of: clockPeriod, min: 10 }
      - { symbol: twrh, of: clockHigh, min: 5 }
      - { symbol: twrl, of: clockLow, min: 5 }
      - { symbol: tds, of: dataSetup, min: 5 }
      - { symbol: tdh, of: dataHold, min: 5 }
      - { symbol: tcss, of: selectSetup, min: 20 }
      - { symbol: tcsh, of: selectHold, min: 40 }
      - { symbol: tas, of: dcSetupToFall, min: 10 }
      - { symbol: tah, of: dcHold, min: 10 }
      - { symbol: trc, of: readCycle, min: 150 }
      - { symbol: trdh, of: readClockHigh, min: 60 }
      - { symbol: trdl, of: readClockLow, min: 60 }
      - { symbol: tacc, of: readAccess, min: 10 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
