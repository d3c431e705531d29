version: 1
id: ssd1309-128x64
name: SSD1309, 128 x 64
controller: ssd1309
prevalence: 4
glass:
  x: { seg: [127, 0] }
  y: { com: [63, 0] }
upright: A1 C8 A8 3F DA 12
supplies: [external]
