version: 1
id: st7789-170x320
name: ST7789, 170 x 320
controller: st7789
prevalence: 4
# From Adafruit's driver and TFT_eSPI.
glass: { width: 170, height: 320, column: 35 }
variants: [{}]
