version: 1
id: sh1107-128x128
name: SH1107, 128 x 128
controller: sh1107
prevalence: 6
glass:
  x: { com: [0, 127] }
  y: { seg: [0, 127] }
upright: A0 C0 A8 7F
supplies: [external]
