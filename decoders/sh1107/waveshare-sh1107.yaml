version: 1
id: waveshare-sh1107
name: Waveshare 1.5-inch, 128 x 128
document: Waveshare 1.5inch OLED Display Module specification, version B
controller: sh1107
prevalence: 1
# That the glass starts at COM0 is derived from the vendor's driver, which cancels D3 60 with DC 20.
glass:
  x: { com: [0, 127] }
  y: { seg: [127, 0] }
upright: A1 C0 A8 7F
buses: [i2c, spi4, "6800", "8080"]
supplies: [external]

rails:
  vdd: { operating: [1.65, 3.5], absoluteMin: -0.3, absoluteMax: 3.6, section: sections 2 and 3.2 }
  # The absolute minimum is printed as 7 V, which the power order itself goes below.
  vcc:
    {
      operating: [11.5, 12.5],
      absoluteMin: 0,
      absoluteMax: 16.5,
      floatsWhenOff: true,
      section: "sections 2, 3.2 and 4.2",
    }

power:
  - supplies: [external]
    section: section 4.2
    up: [vdd-on, reset, display-off, set-up, clear, supply-on, { step: display-on, waitMs: 100 }]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100 }]

timing:
  # The two bands overlap as printed.
  - buses: ["6800"]
    section: section 3.3.1.1
    vdd: [[1.65, 2.4], [1.65, 3.5]]
    rows:
      - { symbol: tCYC6, of: clockPeriod, min: 300 }
      - { symbol: tAS6, of: dcSetup, min: 0 }
      - { symbol: tAH6, of: dcHold, min: 0 }
      - { symbol: tDS6, of: dataSetup, min: 40 }
      - { symbol: tDH6, of: dataHold, min: [30, 15] }
      - { symbol: tOH6, of: outputDisable, min: 10, max: 70 }
      - { symbol: tACC6, of: readAccess, max: [280, 140] }
      - { symbol: tEWHW, of: writeActive, min: 100 }
      - { symbol: tEWHR, of: readActive, min: 120 }
      - { symbol: tEWLW, of: writeIdle, min: 100 }
      - { symbol: tEWLR, of: readIdle, min: 100 }
      - { symbol: tR, of: rise, max: 15 }
      - { symbol: tF, of: fall, max: 15 }
  - { buses: ["8080"], section: section 3.3.2.1, figuresOf: sh1107 }
  # tCSH is blank in the 2.4-3.5 V table; the chip's datasheet and the RJ150's identical table give 60 ns.
  - { buses: [spi4], section: section 3.3.3.1, figuresOf: sh1107 }
  - { buses: [i2c], section: section 3.3.4.1, figuresOf: sh1107 }
