version: 1
id: ssd1306-64x32
name: SSD1306, 64 x 32
controller: ssd1306
prevalence: 4
# From luma.oled.
glass: { width: 64, height: 32, column: 32 }
variants: [{}]
