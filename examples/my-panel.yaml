version: 1
id: my-88x24
controller: ssd1306 # or my-chip.yaml
glass: { width: 88, height: 24, column: 20 }
