version: 1
id: zjy018-ssd1316
name: ZJY018 0.87-inch, 128 x 32
document: ZJY018 specification, revision A
controller: ssd1316
glass:
  x: { seg: [127, 0] }
  y: { com: [31, 0] }
upright: A1 C8 A8 1F DA 12 8D 15
buses: [i2c]
supplies: [pump, external]

rails:
  vdd: { operating: [1.65, 3.3], absoluteMin: -0.3, absoluteMax: 4, section: sections 2 and 3.2 }
  vcc:
    operating: [6.4, 9]
    pumped: [7, 7.5]
    absoluteMin: 0
    absoluteMax: 16
    floatsWhenOff: true
    section: sections 2, 3.2 and 4.2
  vbat: { operating: [3.5, 4.2], absoluteMin: -0.3, absoluteMax: 4.3, section: sections 2 and 3.2 }

power:
  - supplies: [external, pump]
    section: section 4.2
    up: [vdd-on, reset, display-off, set-up, clear, supply-on, { step: display-on, waitMs: 100 }]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100 }]

timing:
  - { buses: [i2c], section: section 3.3.1, figuresOf: ssd1316 }
