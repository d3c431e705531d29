version: 1
id: ssd1322-256x64
name: SSD1322, 256 x 64
controller: ssd1322
prevalence: 6
# From u8g2 and luma.oled.
glass: { width: 256, height: 64 }
variants:
  - { column: 112 }
  - { name: ZJY, column: 96, upright: A0 16 11 }
