version: 1
id: ssd1306-96x16
name: SSD1306, 96 x 16
controller: ssd1306
prevalence: 4
# From luma.oled.
glass: { width: 96, height: 16 }
upright: DA 02
variants: [{}]
