version: 1
id: st7735-128x128
name: ST7735, 128 x 128
controller: st7735
prevalence: 6
# From Adafruit's driver and TFT_eSPI.
glass: { width: 128, height: 128 }
variants:
  - { name: 1.44-inch, column: 2, row: 3, upright: 36 C8, straps: { ramColumns: 132, ramRows: 132 } }
  - { name: green tab 128, row: 32, upright: 36 C8, straps: { ramColumns: 128, ramRows: 160 } }
