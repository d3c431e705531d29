version: 1
id: sh1107-64x128
name: SH1107, 64 x 128
controller: sh1107
prevalence: 5
glass:
  x: { com: [32, 95] }
  y: { seg: [0, 127] }
upright: A0 C0 A8 3F D3 60
supplies: [external]
