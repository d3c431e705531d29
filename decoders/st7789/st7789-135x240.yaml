version: 1
id: st7789-135x240
name: ST7789, 135 x 240
controller: st7789
prevalence: 6
# From Adafruit's driver and TFT_eSPI.
glass: { width: 135, height: 240, column: 52, row: 40 }
variants: [{}]
