version: 1
id: uc1701-102x64
name: UC1701, 102 x 64
controller: uc1701
prevalence: 4
# From u8g2.
glass: { width: 102, height: 64 }
variants:
  - { name: EA DOGS102, upright: A1 C0 }
