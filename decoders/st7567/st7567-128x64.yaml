version: 1
id: st7567-128x64
name: ST7567, 128 x 64
controller: st7567
prevalence: 5
# From u8g2 and luma.lcd.
glass: { width: 128, height: 64 }
variants:
  - { column: 4 }
  - { name: ENH DG128064, column: 0, upright: A0 C0 }
