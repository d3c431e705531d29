version: 1
id: sh1106-72x40
name: SH1106, 72 x 40
controller: sh1106
prevalence: 3
# From u8g2.
glass: { width: 72, height: 40, column: 30 }
upright: D3 0C
variants: [{}]
