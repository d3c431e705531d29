version: 1
id: st7565-132x32
name: ST7565, 132 x 32
controller: st7565
prevalence: 3
# From u8g2.
glass: { width: 132, height: 32 }
variants:
  - { name: EA DOGM132, straps: { multiplex: 31 } }
