import { f32, f64, u32, u64 } from "./fields.ts";
import { type Files, lines, samplesOf, type Wave } from "./wave.ts";

/** Evenly spaced voltages. */
export interface Traces {
  rateHz: number;
  startS: number;
  /** By channel name, all of one length. */
  volts: Record<string, number[]>;
}

/** A wave at twice its rate, with each edge a ramp of two samples whose middle is the edge's time. */
export function tracesOf(wave: Wave, highV = 3.3): Traces {
  const samples = [...samplesOf(wave)];
  const trace = (channel: number) =>
    samples.flatMap((levels, at) => {
      const [before, now] = [samples[at - 1] ?? levels, levels].map((each) => ((each >> channel) & 1) * highV);
      return [(before + now) / 2, now];
    });
  const volts = Object.fromEntries(wave.names.map((name, channel) => [name, trace(channel)]));
  return { rateHz: 2 * wave.rateHz, startS: 0, volts };
}

function rows({ rateHz, startS, volts }: Traces, row: (time: number, values: number[], index: number) => string) {
  const traces = Object.values(volts);
  return traces[0].map((_, index) =>
    row(
      startS + index / rateHz,
      traces.map((trace) => trace[index]),
      index,
    ),
  );
}

const namesOf = (traces: Traces) => Object.keys(traces.volts).join();
const unitsOf = (traces: Traces) => Object.keys(traces.volts).fill("Volt").join();

export function saleaeAnalogCsv(traces: Traces): string {
  const body = rows(traces, (time, values) => [time.toFixed(9), ...values.map((value) => value.toFixed(3))].join());
  return lines([`Time [s],${namesOf(traces)}`, ...body]);
}

export function saleaeAnalogBinaries({ rateHz, startS, volts }: Traces, { version = 0, firstChannel = 0 } = {}): Files {
  const downsample = 4;
  const timing =
    version === 0 ? [f64([startS]), u64(rateHz * downsample)] : [u64(1), f64([startS, 0, rateHz * downsample])];
  const files = Object.values(volts).map((trace, channel) => [
    `analog_${firstChannel + channel}.bin`,
    Buffer.concat([Buffer.from("<SALEAE>"), u32(version, 1), ...timing, u64(downsample, trace.length), f32(trace)]),
  ]);
  return Object.fromEntries(files);
}

export function logic1AnalogBinary({ rateHz, volts }: Traces): Buffer {
  const traces = Object.values(volts);
  return Buffer.concat([u64(traces[0].length), u32(traces.length), f64([1 / rateHz]), ...traces.map(f32)]);
}

export function rigolCsv(traces: Traces): string {
  const titles = [
    `X,${namesOf(traces)},Start,Increment,`,
    `Sequence,${unitsOf(traces)},${traces.startS},${1 / traces.rateHz}`,
  ];
  const body = rows(traces, (_, values, index) => `${index},${values.map((value) => value.toExponential(2))},`);
  return lines([...titles, ...body], "\r\n");
}

export function siglentCsv(traces: Traces): string {
  const body = rows(traces, (time, values) => ` ${time.toFixed(11)},${values.map((value) => value.toFixed(5))}`);
  const settings = [`Record Length,Analog:${body.length}`, "Vertical Units,CH1:V,,,", "Horizontal Scale,20000.0,,,"];
  return lines([...settings, `Source,${namesOf(traces)}`, `Second,${unitsOf(traces)}`, ...body]);
}

export function keysightCsv(traces: Traces): string {
  const signed = (value: number) => (value < 0 ? "" : "+") + value.toExponential(7).toUpperCase();
  const body = rows(traces, (time, values) => [time, ...values].map(signed).join());
  return lines([`x-axis,${namesOf(traces)}`, `second,${unitsOf(traces)}`, ...body]);
}

/** A file for each channel. */
export function tektronixCsvs(traces: Traces): Files {
  const files = Object.entries(traces.volts).map(([name, trace], channel) => {
    const settings = [`Record Length,${trace.length}`, `Sample Interval,${1 / traces.rateHz}`, ",", `Source,${name}`];
    const row = (time: number, [value]: number[], index: number) =>
      `${settings[index] ?? ","},,  ${time.toFixed(12)},   ${value.toFixed(5)},`;
    return [`F0000CH${channel + 1}.CSV`, lines(rows({ ...traces, volts: { [name]: trace } }, row))];
  });
  return Object.fromEntries(files);
}
