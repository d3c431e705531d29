version: 1
id: st7789-172x320
name: ST7789, 172 x 320
controller: st7789
prevalence: 4
# From Adafruit's driver and TFT_eSPI.
glass: { width: 172, height: 320, column: 34 }
variants: [{}]
