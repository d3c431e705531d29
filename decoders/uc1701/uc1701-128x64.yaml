version: 1
id: uc1701-128x64
name: UC1701, 128 x 64
controller: uc1701
prevalence: 4
# From u8g2 and luma.lcd.
glass: { width: 128, height: 64 }
variants:
  - { name: Mini 12864 }
