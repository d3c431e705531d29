version: 1
id: st7789-240x240
name: ST7789, 240 x 240
controller: st7789
prevalence: 8
# From Adafruit's driver and TFT_eSPI.
glass: { width: 240, height: 240 }
variants: [{}]
