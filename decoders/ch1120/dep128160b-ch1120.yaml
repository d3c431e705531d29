version: 1
id: dep128160b-ch1120
name: DEP 128160B-Y 1.92-inch, 128 x 160
# It prints no AC tables and no power order, so the chip's apply.
document: Display Elektronik DEP 128160B-Y specification, version 0
extends: ch1120-128x160
colour: "#ffd23c"

rails:
  vdd: { operating: [1.65, 3.5], absoluteMin: -0.3, absoluteMax: 3.5, section: sections 4 and 5.1 }
  vcc: { name: VPP, operating: [8, 14.5], absoluteMin: -0.3, absoluteMax: 15, section: sections 4 and 5.1 }
