version: 1
id: st7735-80x160
name: ST7735, 80 x 160
controller: st7735
prevalence: 6
# From Adafruit's driver and TFT_eSPI.
glass: { width: 80, height: 160 }
variants:
  - { name: inverting, column: 26, row: 1, upright: 36 C8 21 }
  - { name: not inverting, column: 24, straps: { ramColumns: 128, ramRows: 160 } }
