version: 1
id: st7735-128x160
name: ST7735, 128 x 160
controller: st7735
prevalence: 8
# From Adafruit's driver and TFT_eSPI.
glass: { width: 128, height: 160 }
variants:
  - { name: black tab, straps: { ramColumns: 128, ramRows: 160 } }
  - { name: red tab, upright: 36 C8, straps: { ramColumns: 128, ramRows: 160 } }
  - { name: green tab, column: 2, row: 1, upright: 36 C8 }
