version: 1
id: sh1107-96x96
name: SH1107, 96 x 96
controller: sh1107
prevalence: 3
# From u8g2.
glass: { width: 96, height: 96 }
upright: D3 70
variants: [{}]
