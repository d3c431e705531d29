import { zipSync } from "fflate";
import { f32, f64, u8, u16, u32, u64 } from "./fields.ts";
import { type Files, lines, samplesOf, togglesOf, type Wave } from "./wave.ts";

export function zip(members: Files, { stored = false } = {}): Uint8Array {
  const content = Object.entries(members).map(([name, member]) => [name, Buffer.from(member)]);
  return zipSync(Object.fromEntries(content), { level: stored ? 0 : 6, mtime: "2026-01-01" });
}

function pieces(bytes: Uint8Array, size: number, nameOf: (index: number) => string): Files {
  const count = Math.ceil(bytes.length / size);
  return Object.fromEntries(
    Array.from({ length: count }, (_, at) => [nameOf(at), bytes.subarray(at * size, (at + 1) * size)]),
  );
}

export interface SigrokOptions {
  version?: 1 | 2;
  unitBytes?: number;
  memberBytes?: number;
  /** Volts at every sample, by channel name. */
  analog?: Record<string, ArrayLike<number>>;
}

/** The members of a `.sr` file; `zip` makes the file. */
export function sigrokMembers(wave: Wave, options: SigrokOptions = {}): Files {
  const { version = 2, unitBytes = Math.ceil(wave.names.length / 8), memberBytes = 4 << 20, analog = {} } = options;
  const logic = Buffer.alloc(wave.endSample * unitBytes);
  samplesOf(wave).forEach((levels, sample) => {
    logic.writeUIntLE(levels, sample * unitBytes, Math.min(unitBytes, 4));
  });
  const analogs = Object.entries(analog).map(([name, volts], at) => ({
    name,
    volts,
    number: wave.names.length + at + 1,
  }));
  return {
    version: String(version),
    metadata: lines([
      "[device 1]",
      "capturefile=logic-1",
      `samplerate=${wave.rateHz / 1e6} MHz`,
      `total probes=${wave.names.length}`,
      `unitsize=${unitBytes}`,
      ...wave.names.map((name, channel) => `probe${channel + 1}=${name}`),
      ...analogs.map(({ name, number }) => `analog${number}=${name}`),
    ]),
    ...(version === 1 ? { "logic-1": logic } : pieces(logic, memberBytes, (index) => `logic-1-${index + 1}`)),
    ...Object.fromEntries(analogs.map(({ volts, number }) => [`analog-1-${number}-1`, f32(volts)])),
  };
}

/** The members of a `.dsl` file, with the wave `cycles` times over. */
export function dsviewMembers(wave: Wave, { blockBytes = 2 << 20, cycles = 1 } = {}): Files {
  const samples = samplesOf(wave);
  const blocks = wave.names.map((_, channel) => {
    const bits = new Uint8Array(Math.ceil(samples.length / 8));
    samples.forEach((levels, sample) => {
      bits[sample >> 3] |= ((levels >> channel) & 1) << (sample & 7);
    });
    return pieces(Buffer.concat(Array(cycles).fill(bits)), blockBytes, (index) => `L-${channel}/${index}`);
  });
  const header = lines([
    "[version]",
    "version = 3",
    "[header]",
    "device mode = 0",
    `total samples = ${cycles * wave.endSample}`,
    `samplerate = ${wave.rateHz / 1e6} MHz`,
    ...wave.names.map((name, channel) => `probe${channel} = ${name}`),
  ]);
  return Object.assign({ header, session: "{}" }, ...blocks);
}

export interface SaleaeOptions {
  version?: number;
  chunkSamples?: number;
  /** How many times over the file holds the wave, which must then be one chunk. */
  cycles?: number;
  trim?: [first: number, end: number];
  /** More of `meta.json`'s `data`, such as `analyzers`. */
  data?: object;
}

/** The members of a `.sal` file. */
export function saleaeMembers(wave: Wave, options: SaleaeOptions = {}): Files {
  const rowsSettings = wave.names.map((name, deviceChannel) => ({ name, channel: { type: "Digital", deviceChannel } }));
  const binData = wave.names.map((_, index) => ({ type: "Digital", index, file: `./digital-${index}.bin` }));
  return {
    "meta.json": JSON.stringify({
      version: 20,
      data: { digitalTriggerTime: -1, rowsSettings, ...options.data },
      binData,
    }),
    ...Object.fromEntries(
      wave.names.map((_, channel) => [`digital-${channel}.bin`, runMember(wave, channel, options)]),
    ),
  };
}

function runMember(wave: Wave, channel: number, options: SaleaeOptions): Buffer {
  const { version = 2, chunkSamples = 2 ** 40, trim, cycles = 1 } = options;
  const { level, flips } = togglesOf(wave, channel);
  const chunks: Buffer[] = [];
  for (let start = 0; start < wave.endSample; start += chunkSamples) {
    const end = Math.min(start + chunkSamples, wave.endSample);
    const first = level ^ (flips.filter((flip) => flip <= start).length & 1);
    const bounds = [start, ...flips.filter((flip) => flip > start && flip < end), end];
    const runs = Buffer.from(bounds.slice(1).flatMap((bound, at) => runBytes(bound - bounds[at] - 1)));
    for (let cycle = 0; cycle < cycles; cycle++) {
      const range = u64(cycle * wave.endSample + start, cycle * wave.endSample + end);
      const fields =
        version === 1
          ? [u64(end - start, wave.rateHz, 1, runs.length), runs, u64(1, 0, 0), u32(first)]
          : [u16(first), u64(runs.length), runs];
      chunks.push(Buffer.concat([range, ...fields]));
    }
  }
  const trimming = trim ? [u8(1), u64(trim[0]), u8(1), u64(trim[1])] : [u8(0, 0)];
  const header = [Buffer.from("<SALEAE>"), u32(version, 100), u8(1), f64([wave.rateHz]), u64(0), f64([0]), ...trimming];
  return Buffer.concat([...header, u64(chunks.length), ...chunks]);
}

function runBytes(value: number): number[] {
  const later: number[] = [];
  let rest = value;
  for (; rest > 0x3f; rest = Math.floor(rest / 128)) later.unshift((rest % 128) | (later.length > 0 ? 0x80 : 0));
  return [rest | (later.length > 0 ? 0x40 : 0), ...later];
}

/** Logic 2's binary export: a file for each channel, which is then called `Channel N`. */
export function saleaeBinaries(wave: Wave, { version = 0 } = {}): Files {
  const files = wave.names.map((_, channel) => {
    const { level, flips } = togglesOf(wave, channel);
    const start = version === 0 ? [u32(level)] : [u64(1), u32(level), f64([wave.rateHz])];
    const times = [
      f64([0, wave.endSample / wave.rateHz]),
      u64(flips.length),
      f64(flips.map((flip) => flip / wave.rateHz)),
    ];
    return [`digital_${channel}.bin`, Buffer.concat([Buffer.from("<SALEAE>"), u32(version, 0), ...start, ...times])];
  });
  return Object.fromEntries(files);
}
