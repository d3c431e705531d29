version: 1
id: ssd1351-128x128
name: SSD1351, 128 x 128
controller: ssd1351
prevalence: 6
glass: { width: 128, height: 128 }
variants: [{}]
