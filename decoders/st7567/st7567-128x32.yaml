version: 1
id: st7567-128x32
name: ST7567, 128 x 32
controller: st7567
prevalence: 2
# From u8g2.
glass: { width: 128, height: 32 }
variants:
  - { column: 4, straps: { multiplex: 31 } }
