type Scale = readonly (readonly [factor: number, unit: string])[];

const DURATIONS: Scale = [
  [1, "s"],
  [1e-3, "ms"],
  [1e-6, "µs"],
  [1e-9, "ns"],
];
const PREFIXES: Scale = [
  [1e9, "G"],
  [1e6, "M"],
  [1e3, "k"],
  [1, ""],
];

export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** For advice, which must not round to the wrong side of a limit. */
export function roundedUp(value: number, digits: number): number {
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) + 1 - digits);
  return significant(Math.ceil(value / step - 1e-9) * step, digits);
}

export function roundedDown(value: number, digits: number): number {
  return -roundedUp(-value, digits);
}

function scaled(value: number, scale: Scale, digits: number): string {
  const magnitude = Math.abs(significant(value, digits));
  const [factor, unit] = scale.find(([least]) => magnitude >= least) ?? scale[scale.length - 1];
  return `${significant(value / factor, digits)} ${unit}`;
}

export function formatDuration(seconds: number, digits = 4): string {
  return scaled(seconds, DURATIONS, digits);
}

export function formatNs(nanoseconds: number): string {
  return formatDuration(nanoseconds / 1e9);
}

/** A moment on the file's time axis, in a form that `--at` accepts. */
export function formatTime(seconds: number): string {
  return `${seconds.toFixed(6).replace(/^-(?=0\.0+$)/, "")} s`;
}

export function formatFrequency(hertz: number, digits = 3): string {
  return `${scaled(hertz, PREFIXES, digits)}Hz`;
}

export function formatSampleRate(hertz: number): string {
  return `${scaled(hertz, PREFIXES, 5)}S/s`;
}

export function formatVolts(volts: number): string {
  return `${Number(volts.toFixed(2))} V`;
}

function parseQuantity(text: string, unit: RegExp, factors: Record<string, number>): number | undefined {
  const match = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(.*)$/i.exec(text.trim());
  const prefix = match?.[2].replace(unit, "").toLowerCase();
  if (!match || prefix === undefined || !Object.hasOwn(factors, prefix)) return undefined;
  const value = Number(match[1]) * factors[prefix];
  return Number.isFinite(value) ? value : undefined;
}

/** "1.25s", "40 ms" or bare seconds. */
export function parseSeconds(text: string): number | undefined {
  return parseQuantity(text, /s$/, { "": 1, m: 1e-3, u: 1e-6, µ: 1e-6, μ: 1e-6, n: 1e-9 });
}

/** "24MHz", "24 MS/s", "24M" or bare hertz. No analyzer runs at millihertz, so `m` is mega too. */
export function parseHertz(text: string): number | undefined {
  return parseQuantity(text, /(hz|sa?\/s|sps)$/i, { "": 1, k: 1e3, m: 1e6, g: 1e9 });
}

export function parseVolts(text: string): number | undefined {
  return parseQuantity(text.replace(/^(\d)v(\d+)$/i, "$1.$2"), /v$/i, { "": 1 });
}
