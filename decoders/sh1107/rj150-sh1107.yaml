version: 1
id: rj150-sh1107
name: JICTECH RJ150, 128 x 128
# It matches the Waveshare specification section for section.
document: JICTECH RJ150-2828KSWKG01-H25 specification, version B
extends: waveshare-sh1107
citesOwnDocument: true
prevalence: 0
