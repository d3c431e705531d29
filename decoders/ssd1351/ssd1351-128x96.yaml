version: 1
id: ssd1351-128x96
name: SSD1351, 128 x 96
controller: ssd1351
prevalence: 3
# From Adafruit's driver.
glass: { width: 128, height: 96 }
upright: CA 7F A1 60
variants: [{}]
