version: 1
id: ssd1322-128x64
name: SSD1322, 128 x 64
controller: ssd1322
prevalence: 2
# Newhaven's glass, from u8g2 and luma.oled.
glass: { width: 128, height: 64, column: 112, pitch: 2 }
upright: A0 16 11
variants: [{}]
