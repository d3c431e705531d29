version: 1
id: st7565-128x64
name: ST7565, 128 x 64
controller: st7565
prevalence: 6
# From u8g2.
glass: { width: 128, height: 64 }
variants:
  - { name: EA DOGM128, column: 0 }
  - { name: NHD-C12864, column: 4 }
  - { name: ERC12864, column: 0, upright: A0 C8 }
  - { name: LM6059, column: 1, upright: A0 C8 60 }
