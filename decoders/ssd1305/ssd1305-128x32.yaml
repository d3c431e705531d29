version: 1
id: ssd1305-128x32
name: SSD1305, 128 x 32
controller: ssd1305
prevalence: 1
# From u8g2, luma.oled and Adafruit's driver.
glass: { width: 128, height: 32 }
variants:
  - { name: Adafruit, column: 4 }
  - { column: 2 }
  - { name: pages 4 to 7, column: 4, row: 32, upright: A8 3F }
  - { name: pages 4 to 7 from column 0, row: 32, upright: A8 3F }
