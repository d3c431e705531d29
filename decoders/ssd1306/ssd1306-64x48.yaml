version: 1
id: ssd1306-64x48
name: SSD1306, 64 x 48
controller: ssd1306
prevalence: 5
# From luma.oled.
glass: { width: 64, height: 48, column: 32 }
variants: [{}]
