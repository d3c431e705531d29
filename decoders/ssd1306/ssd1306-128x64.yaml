version: 1
id: ssd1306-128x64
name: SSD1306, 128 x 64
controller: ssd1306
prevalence: 9
glass:
  x: { seg: [127, 0] }
  y: { com: [63, 0] }
upright: A1 C8 A8 3F DA 12 8D 14
supplies: [pump, external]
