version: 1
id: st7567-132x64
name: ST7567, 132 x 64
controller: st7567
prevalence: 3
# From u8g2.
glass: { width: 132, height: 64 }
variants: [{}]
