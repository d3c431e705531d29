import { CLOCK, CS, DC, POWER_PINS, READ, RES, SERIAL, VBAT, VCC, VDD } from "../kernels/shared/role-masks.ts";

export * from "../kernels/shared/role-masks.ts";

export const BUSES = ["i2c", "spi3", "spi4", "6800", "8080"] as const;
export type Bus = (typeof BUSES)[number];

export const BUS_NAMES: Record<Bus, string> = {
  i2c: "I2C",
  spi3: "3-wire SPI",
  spi4: "4-wire SPI",
  "6800": "6800 parallel",
  "8080": "8080 parallel",
};

export const ROLE_BITS = {
  scl: Math.log2(CLOCK),
  sda: Math.log2(SERIAL),
  sck: Math.log2(CLOCK),
  mosi: Math.log2(SERIAL),
  wr: Math.log2(CLOCK),
  e: Math.log2(CLOCK),
  rd: Math.log2(READ),
  rw: Math.log2(READ),
  cs: Math.log2(CS),
  dc: Math.log2(DC),
  res: Math.log2(RES),
  d0: 0,
  d1: 1,
  d2: 2,
  d3: 3,
  d4: 4,
  d5: 5,
  d6: 6,
  d7: 7,
  vdd: Math.log2(VDD),
  vcc: Math.log2(VCC),
  vbat: Math.log2(VBAT),
} as const;
export type Role = keyof typeof ROLE_BITS;
export const ROLES = Object.keys(ROLE_BITS) as Role[];

export const DATA_ROLES = ["d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"] as const;
export const RAILS = ["vdd", "vcc", "vbat"] as const;
export type Rail = (typeof RAILS)[number];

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
