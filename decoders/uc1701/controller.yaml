id: uc1701
name: UC1701
document: UltraChip UC1701x specification Revision 1.0
family: paged
ram: { endOfPage: stop, iconRow: true }
segments: 132
commons: 64
addressing: [page]
straps: { multiplex: 63 }
pump: { on: 2F, off: "28" }
upright: A0 C8 2F
# VLCD = ratio x (99 + contrast) / 162 x 1.68 V, at 25 °C
driveVoltage:
  name: VLCD
  ratios: [3.769, 4.396, 5.020, 5.643, 6.266, 6.891, 7.517, 8.143]
  voltsAtZero: 1.026667
  voltsPerStep: 0.01037
  # What u8g2 asks for, over all its panels.
  usual: [8, 9.6]
  operating: [0, 11.5]
  absoluteMax: 13.2
  section: DC characteristics and absolute maximum ratings

sharesCommands: { with: st7565 }
commands:
  - opcode: [0x20, 0x27]
    name: Set regulator ratio
    fields:
      - at: "op[2:0]"
        register: ratio
        reset: 4
        values: { 0: "3.769", 1: "4.396", 2: "5.020", 3: "5.643", 4: "6.266", 5: "6.891", 6: "7.517", 7: "8.143" }
  - { opcode: 0xAC, name: Static indicator off (no effect) }
  - { opcode: 0xAD, name: Static indicator on (no effect), args: 1 }
  - { opcode: 0xF8, name: Set booster ratio (no effect), args: 1 }
  - opcode: 0xFA
    name: Set advanced control
    args: 1
    fields:
      - { at: "A[7]", register: temperatureSlope, reset: 1, values: { 0: -0.05 %/°C, 1: -0.11 %/°C } }
      - { at: "A[1]", register: columnWrap, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[0]", register: pageWrap, reset: 0, values: { 0: "off", 1: "on" } }
      - { at: "A[4]", fixed: 1 }

rails:
  vdd:
    {
      operating: [1.65, 3.6],
      absoluteMin: -0.3,
      absoluteMax: 4,
      section: DC characteristics and absolute maximum ratings,
    }
  vbat:
    {
      name: VDD2,
      operating: [2.4, 3.6],
      absoluteMin: -0.3,
      absoluteMax: 4,
      section: DC characteristics and absolute maximum ratings,
    }
  vcc: { name: VLCD, absoluteMin: -0.3, absoluteMax: 13.2, section: absolute maximum ratings }

# The chip resets itself at power-up.
reset:
  - { vdd: [1.65, 3.6], pulseNs: 3000, recoveryNs: 6000000, optional: true, section: Figure 14 }

power:
  - supplies: [pump, external]
    section: Figures 8 and 9
    up: [vdd-on, reset, set-up, display-on]
    down: [vdd-off]

waits:
  - { after: vdd-on, ms: 5, advised: true, section: power-up }

# The higher band is printed as ending at 3.3 V, and is taken to hold up to the highest VDD.
timing:
  - buses: ["8080"]
    section: Figure 11
    vdd: [[1.65, 2.5], [2.5, 3.6]]
    rows:
      - { symbol: tCY80, of: clockPeriod, min: [160, 80] }
      - { symbol: tCY80, of: readCycle, min: [240, 120] }
      - { symbol: tPWW80, of: writeActive, min: [80, 40] }
      - { symbol: tPWR80, of: readActive, min: [120, 60] }
      - { symbol: tHPW80, of: writeIdle, min: [80, 40] }
      - { symbol: tHPW80, of: readIdle, min: [120, 60] }
      - { symbol: tAS80, of: dcSetup, min: 0 }
      - { symbol: tAH80, of: dcHold, min: [0, 5] }
      - { symbol: tCSSA80, of: selectSetup, min: 5 }
      - { symbol: tCSH80, of: writeSelectHold, min: 5 }
      - { symbol: tCSH80, of: selectHold, min: 5 }
      - { symbol: tDS80, of: dataSetup, min: [60, 30] }
      - { symbol: tDH80, of: dataHold, min: 0 }
      - { symbol: tACC80, of: readAccess, max: [100, 60] }
      - { symbol: tOD80, of: outputDisable, min: [50, 20] }
  - buses: ["6800"]
    section: Figure 12
    vdd: [[1.65, 2.5], [2.5, 3.6]]
    rows:
      - { symbol: tCY68, of: clockPeriod, min: [160, 80] }
      - { symbol: tCY68, of: readCycle, min: [240, 120] }
      - { symbol: tPWW68, of: writeActive, min: [80, 40] }
      - { symbol: tPWR68, of: readActive, min: [120, 60] }
      - { symbol: tHPW68, of: writeIdle, min: [80, 40] }
      - { symbol: tHPW68, of: readIdle, min: [120, 60] }
      - { symbol: tAS68, of: dcSetup, min: 0 }
      - { symbol: tAH68, of: dcHold, min: 0 }
      - { symbol: tCSSA68, of: selectSetup, min: 5 }
      - { symbol: tCSH68, of: writeSelectHold, min: 5 }
      - { symbol: tCSH68, of: selectHold, min: 5 }
      - { symbol: tDS68, of: dataSetup, min: [60, 30] }
      - { symbol: tDH68, of: dataHold, min: 0 }
      - { symbol: tACC68, of: readAccess, max: [100, 60] }
      - { symbol: tOD68, of: outputDisable, min: [100, 50] }
  - buses: [spi4]
    section: Figure 13
    vdd: [[1.65, 2.5], [2.5, 3.6]]
    rows:
      - { symbol: tCYS8, of: clockPeriod, min: [60, 30] }
      - { symbol: tLPWS8, of: clockLow, min: [30, 15] }
      - { symbol: tHPWS8, of: clockHigh, min: [30, 15] }
      - { symbol: tDSS8, of: dataSetup, min: [24, 12] }
      - { symbol: tDHS8, of: dataHold, min: 0 }
      - { symbol: tASS8, of: dcSetupToFall, min: 0 }
      - { symbol: tAHS8, of: dcHold, min: 0 }
      - { symbol: tCSSAS8, of: selectSetupToFall, min: [10, 5] }
      - { symbol: tCSHS8, of: selectHold, min: [10, 5] }
