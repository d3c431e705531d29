version: 1
id: ssd1306-128x32
name: SSD1306, 128 x 32
controller: ssd1306
prevalence: 7
glass:
  x: { seg: [127, 0] }
  y: { com: [31, 0] }
upright: A1 C8 A8 1F DA 02 8D 14
supplies: [pump, external]
