version: 1
id: ssd1327-128x96
name: SSD1327, 128 x 96
controller: ssd1327
prevalence: 2
# Visionox's glass, from u8g2.
glass: { width: 128, height: 96 }
upright: A2 20
variants: [{}]
