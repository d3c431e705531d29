version: 1
id: sh1106-128x64
name: SH1106, 128 x 64
controller: sh1106
prevalence: 8
glass:
  x: { seg: [129, 2] }
  y: { com: [63, 0] }
upright: A1 C8 A8 3F DA 12
supplies: [pump, external]
