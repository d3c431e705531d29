version: 1
id: ssd1315-128x64
name: SSD1315, 128 x 64
controller: ssd1315
prevalence: 3
glass: { width: 128, height: 64 }
variants: [{}]
