/** Each role has a fixed bit in a row of levels, so that the decoders test constants. */

export const DATA_BUS = 0xff;
/** SCL, SCK, WR or E. */
export const CLOCK = 1 << 8;
/** SDA or MOSI. */
export const SERIAL = 1 << 9;
export const CS = 1 << 10;
export const DC = 1 << 11;
export const RES = 1 << 12;
/** RD or R/W. */
export const READ = 1 << 13;
export const VDD = 1 << 14;
export const VCC = 1 << 15;
export const VBAT = 1 << 16;
export const POWER_PINS = RES | VDD | VCC | VBAT;
/** The chip listens only while both are high. */
export const AWAKE = RES | VDD;
