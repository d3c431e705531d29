version: 1
id: st7789-240x320
name: ST7789, 240 x 320
controller: st7789
prevalence: 7
# From Adafruit's driver and TFT_eSPI.
glass: { width: 240, height: 320 }
variants: [{}]
