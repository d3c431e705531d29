id: wide
name: WIDE1
document: its datasheet
family: paged # or grey, colour-oled, tft
segments: 200
commons: 48
addressing: [page]
upright: A0 C0
sharesCommands: { with: sh1106, except: B0 }
commands:
  - { opcode: 0xB0, name: Set page address, args: 1, action: row, fields: [{ at: A }] }
