version: 1
id: ssd1305-128x64
name: SSD1305, 128 x 64
controller: ssd1305
prevalence: 1
# From u8g2 and luma.oled.
glass: { width: 128, height: 64 }
variants:
  - { name: Adafruit, column: 2 }
  - { name: Raystar, column: 4 }
  - { column: 0 }
