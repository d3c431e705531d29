version: 1
id: ssd1327-128x128
name: SSD1327, 128 x 128
controller: ssd1327
prevalence: 6
glass: { width: 128, height: 128 }
variants: [{}]
