import type { Bus } from "../bus/roles.ts";

/** What the user can say about a capture. Whatever is left out is worked out. */
export interface CaptureOptions {
  /** A built-in module's id, or the path of a module file. */
  module?: string;
  /** The logic supply, in volts. */
  vdd?: number;
  bus?: Bus;
  /** Channel names by role; `none` for a role that is not probed. */
  map?: Record<string, string>;
  sampleRateHz?: number;
  /** The display's 7-bit I2C address, where two displays share the bus. */
  address?: number;
  /** The channel, 0 to 7, of the I2C multiplexer that the display is behind. */
  muxChannel?: number;
}

/** 78 and 7A, which boards print, are 3C and 3D with the write bit. */
export function parseAddress(text: string): number | undefined {
  const value = /^(0x)?[0-9a-f]{2}$/i.test(text) ? Number.parseInt(text, 16) : 0x100;
  return value === 0x78 || value === 0x7a ? value >> 1 : value < 0x78 ? value : undefined;
}

export function parseMuxChannel(text: string): number | undefined {
  return /^[0-7]$/.test(text) ? Number(text) : undefined;
}
