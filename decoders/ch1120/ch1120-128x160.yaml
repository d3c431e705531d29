version: 1
id: ch1120-128x160
name: CH1120, 128 x 160
controller: ch1120
prevalence: 2
# The wiring is derived from the DEP 128160B-Y's sample set-up.
glass:
  x: { com: [16, 143] }
  y: { seg: [0, 159] }
upright: A0 C8 A3 01 A8 7F D3 10 DA 00 21 00 3F
supplies: [external]
