version: 1
id: ssd1305-128x32
name: SSD1305, 128 x 32
controller: ssd1305
prevalence: 1
# From u8g2 and luma.oled.
glass: { width: 128, height: 32 }
variants:
  - { name: Adafruit, column: 4 }
  - { column: 2 }
