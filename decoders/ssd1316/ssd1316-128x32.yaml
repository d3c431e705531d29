version: 1
id: ssd1316-128x32
name: SSD1316, 128 x 32
controller: ssd1316
prevalence: 3
glass:
  x: { seg: [127, 0] }
  y: { com: [0, 31] }
upright: A1 C0 A8 1F DA 12 8D 15
supplies: [pump, external]
