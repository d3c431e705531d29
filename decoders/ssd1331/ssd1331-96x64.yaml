version: 1
id: ssd1331-96x64
name: SSD1331, 96 x 64
controller: ssd1331
prevalence: 6
glass: { width: 96, height: 64 }
variants: [{}]
