version: 1
id: st7565-128x32
name: ST7565, 128 x 32
controller: st7565
prevalence: 4
# From u8g2.
glass: { width: 128, height: 32 }
variants:
  - { name: NHD-C12832, column: 4, straps: { multiplex: 31 } }
