# yaml-language-server: $schema=../schemas/config.schema.json
version: 1

defaults:
  vdd: 3.3
  severity:
    ci/stale-waiver: error

captures:
  - { file: "dep128160b-*", module: dep128160b-ch1120, bus: 8080 }
  - { file: "palm-*", module: palm-sh1106, bus: spi3 }
  - { file: "rj150-*", module: rj150-sh1107, bus: 6800 }
  - { file: "waveshare-*", module: waveshare-sh1107, bus: spi4 }
  - { file: "zjy018-*", module: zjy018-ssd1316, bus: i2c }

  # Boards that work

  - file: ssd1306-i2c-weather.vcd.gz
    module: ssd1306-128x64
    map: { scl: SCL, sda: SDA, res: RES }
    picture: expected/{name}.png

  - file: dep128160b-8080-lake.vcd.gz
    picture: expected/{name}.png

  - file: palm-spi3-animation.sr
    picture: expected/{name}.png

  - file: rj150-6800-compass.vcd.gz
    picture: expected/{name}.png

  - file: waveshare-spi4-speedometer.sr
    picture: expected/{name}.png

  - file: zjy018-i2c-meter.sr
    picture: expected/{name}.png
    waive:
      - rule: timing/tHD
        min: 180ns
        reason: This host changes SDA 200 ns after SCL falls, and has no setting for it.

  - file: pcd8544-spi4-thermostat.sr
    module: pcd8544-84x48
    picture: expected/{name}.png

  - file: ssd1322-spi4-radio.sr
    module: ssd1322-256x64
    picture: expected/{name}.png

  - file: ssd1331-spi4-pulse.sr
    module: ssd1331-96x64
    picture: expected/{name}.png

  - file: st7735-spi4-forecast.sr
    module: st7735-128x160
    picture: expected/{name}.png

  - file: gc9a01-8080-dial.sr
    module: gc9a01-240x240
    picture: expected/{name}.png

  - file: ssd1306-i2c-timer.log
    module: ssd1306-72x40
    picture: expected/{name}.png

  # Known-bad examples. Add --no-config and --module to see one fail.

  - file: sh1106-i2c-wrong-driver.vcd.gz
    module: sh1106-128x64
    expect:
      - { rule: panel/wrong-controller, reason: An SSD1306 driver runs an SH1106. }

  - file: dep128160b-8080-short-strobe.sr
    picture: expected/dep128160b-8080-lake.png
    expect:
      - { rule: timing/tCCLW, reason: The frame is written without wait states. }

  - file: palm-spi3-column-offset.sr
    severity:
      panel/column-offset: error
    expect:
      - { rule: panel/column-offset, reason: The driver starts each page at column 0. }

  - file: rj150-6800-vcc-first.vcd.gz
    picture: expected/rj150-6800-compass.png
    expect:
      - { rule: power/vcc-before-vdd, reason: The boost converter starts before the logic supply. }

  - file: waveshare-spi4-too-fast.csv.gz
    picture: expected/waveshare-spi4-speedometer.png
    expect:
      - { rule: timing/tSCYC, reason: The clock runs at 8 MHz. }
      - { rule: power/vcc-settle, reason: The driver waits 10 ms for VCC. }

  - file: zjy018-i2c-wrong-address.sr
    expect:
      - { rule: i2c/wrong-address, reason: "The driver was given 78, the address printed on the board." }

  - file: st7735-spi4-byte-order.sr
    module: st7735-128x160
    expect:
      - { rule: frame/layout, reason: A buffer of 16-bit words is sent as it lies in memory. }
