version: 1
id: palm-sh1106
name: Palm Technology 1.3-inch, 128 x 64
document: Palm Technology 1.3-inch 128 x 64 module specification, 2015-05-25
extends: sh1106-128x64
colour: "#4fb4ff"

rails:
  vdd: { operating: [1.65, 3.3], absoluteMin: -0.3, absoluteMax: 4, section: sections 2 and 3.2 }
  # An external VCC is given only as 12 V typical, so the chip's range applies.
  vcc: { pumped: [6.4, 9], absoluteMin: 0, absoluteMax: 14, floatsWhenOff: true, section: "sections 2, 3.2 and 4.2" }
  vbat: { operating: [3.5, 4.2], absoluteMin: -0.3, absoluteMax: 5, section: sections 2 and 3.2 }

power:
  - supplies: [external, pump]
    section: section 4.2
    up: [vdd-on, reset, display-off, set-up, clear, supply-on, { step: display-on, waitMs: 100 }]
    down: [display-off, supply-off, { step: vdd-off, waitMs: 100 }]

# These are the SSD1306's figures, and looser than the SH1106's. There is no 6800 table.
timing:
  - { buses: ["8080"], section: section 3.3.2.1, figuresOf: ssd1306 }
  - { buses: [spi4], section: section 3.3.3.1, figuresOf: ssd1306 }
  - { buses: [spi3], section: section 3.3.4.1, figuresOf: ssd1306 }
  - { buses: [i2c], section: section 3.3.5.1, figuresOf: ssd1306 }
