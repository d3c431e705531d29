export const BUSES = ["i2c", "spi3", "spi4", "6800", "8080"] as const;
export type Bus = (typeof BUSES)[number];

export const BUS_NAMES: Record<Bus, string> = {
  i2c: "I2C",
  spi3: "3-wire SPI",
  spi4: "4-wire SPI",
  "6800": "6800 parallel",
  "8080": "8080 parallel",
};

/** Each role has a fixed bit in a row of levels, so that the decoders test constants. */
export const ROLE_BITS = {
  scl: 8,
  sda: 9,
  sck: 8,
  mosi: 9,
  wr: 8,
  e: 8,
  rd: 13,
  rw: 13,
  cs: 10,
  dc: 11,
  res: 12,
  d0: 0,
  d1: 1,
  d2: 2,
  d3: 3,
  d4: 4,
  d5: 5,
  d6: 6,
  d7: 7,
  vdd: 14,
  vcc: 15,
  vbat: 16,
} as const;
export type Role = keyof typeof ROLE_BITS;
export const ROLES = Object.keys(ROLE_BITS) as Role[];

export const DATA_ROLES = ["d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"] as const;
export const RAILS = ["vdd", "vcc", "vbat"] as const;
export type Rail = (typeof RAILS)[number];

export const DATA_BUS = 0xff;
/** SCL, SCK, WR or E. */
export const CLOCK = 1 << ROLE_BITS.scl;
/** SDA or MOSI. */
export const SERIAL = 1 << ROLE_BITS.sda;
export const CS = 1 << ROLE_BITS.cs;
export const DC = 1 << ROLE_BITS.dc;
export const RES = 1 << ROLE_BITS.res;
/** RD or R/W. */
export const READ = 1 << ROLE_BITS.rd;
export const VDD = 1 << ROLE_BITS.vdd;
export const VCC = 1 << ROLE_BITS.vcc;
export const VBAT = 1 << ROLE_BITS.vbat;
export const POWER_PINS = RES | VDD | VCC | VBAT;
/** The chip listens only while both are high. */
export const AWAKE = RES | VDD;

const SIGNALS: Record<Bus, Role[]> = {
  i2c: ["scl", "sda"],
  spi3: ["sck", "mosi", "cs"],
  spi4: ["sck", "mosi", "cs", "dc"],
  "6800": ["e", "rw", "cs", "dc", ...DATA_ROLES],
  "8080": ["wr", "rd", "cs", "dc", ...DATA_ROLES],
};

export function rolesOf(bus: Bus): Role[] {
  return [...SIGNALS[bus], "res", ...RAILS];
}

export function isParallel(bus: Bus): bus is "6800" | "8080" {
  return bus === "6800" || bus === "8080";
}

export function clockRole(bus: Bus): Role {
  return SIGNALS[bus][0];
}

/** The roles without which `bus` cannot be decoded at all. On a parallel bus, CS can stand in for the strobe. */
export function missingRoles(bus: Bus, has: (role: Role) => boolean): Role[] {
  const needed: Role[] = isParallel(bus)
    ? [has("cs") ? "cs" : clockRole(bus), "dc", ...DATA_ROLES]
    : SIGNALS[bus].slice(0, 2);
  return needed.filter((role) => !has(role));
}

export function maskOf(roles: readonly Role[]): number {
  return roles.reduce((mask, role) => mask | (1 << ROLE_BITS[role]), 0);
}

/** The lines that count as high when they are not probed. The others count as low. */
export function tiedHigh(bus: Bus, probed: number): number {
  const idle = bus === "8080" ? READ : bus === "6800" ? CLOCK : 0;
  return (POWER_PINS | idle) & ~probed;
}

export function roleLabel(role: Role): string {
  return role === "dc" ? "D/C" : role === "rw" ? "R/W" : role.toUpperCase();
}
