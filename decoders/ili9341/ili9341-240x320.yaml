version: 1
id: ili9341-240x320
name: ILI9341, 240 x 320
controller: ili9341
prevalence: 8
# From Adafruit's driver and TFT_eSPI.
glass: { width: 240, height: 320 }
variants: [{}]
