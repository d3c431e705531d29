version: 1
id: st7789-240x280
name: ST7789, 240 x 280
controller: st7789
prevalence: 5
# From Adafruit's driver and TFT_eSPI.
glass: { width: 240, height: 280, row: 20 }
variants: [{}]
