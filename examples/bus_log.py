"""Stand-ins for MicroPython's I2C, SPI and Pin that print a bus log. Hand them to a driver:

    display = ssd1306.SSD1306_I2C(128, 64, LogI2C())

    dc = LogPin()
    display = ssd1306.SSD1306_SPI(128, 64, LogSPI(dc), dc, LogPin("RES"), LogPin("CS"))

Then: mpremote run main.py | panelscope check -
"""


def log(keyword, data):
    print(keyword, " ".join("%02x" % byte for byte in data))


class LogI2C:
    def writeto(self, address, data):
        self.writevto(address, [data])

    def writevto(self, address, pieces):
        log("I %02x" % address, b"".join(bytes(piece) for piece in pieces))


class LogSPI:
    def __init__(self, dc):
        self.dc = dc

    def init(self, **settings):
        pass

    def write(self, data):
        log("D" if self.dc.level else "C", data)


class LogPin:
    OUT = 1

    def __init__(self, name=None):
        self.name, self.level = name, 0

    def init(self, mode, value):
        self(value)

    def __call__(self, level):
        self.level = level
        if self.name:
            print(self.name, int(level))
