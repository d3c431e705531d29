version: 1
id: ssd1306-72x40
name: SSD1306, 72 x 40
controller: ssd1306
prevalence: 6
# From u8g2.
glass: { width: 72, height: 40, column: 28 }
needs:
  - { send: AD 30, symptom: dim, reason: "selects the internal current reference, as u8g2 does for this glass" }
variants: [{}]
