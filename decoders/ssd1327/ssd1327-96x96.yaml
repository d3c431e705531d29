version: 1
id: ssd1327-96x96
name: SSD1327, 96 x 96
controller: ssd1327
prevalence: 3
# Seeed's glass, from u8g2.
glass: { width: 96, height: 96, column: 16 }
upright: A2 20
variants: [{}]
