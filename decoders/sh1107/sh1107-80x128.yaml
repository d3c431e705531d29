version: 1
id: sh1107-80x128
name: SH1107, 80 x 128
controller: sh1107
prevalence: 4
# On COM24-103, where both u8g2 and luma.oled put it.
glass: { width: 80, height: 128 }
upright: D3 68
variants: [{}]
