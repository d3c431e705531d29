version: 1
id: gc9a01-240x240
name: GC9A01, 240 x 240
controller: gc9a01
prevalence: 6
# From Adafruit's driver and TFT_eSPI.
glass: { width: 240, height: 240 }
round: true
variants: [{}]
