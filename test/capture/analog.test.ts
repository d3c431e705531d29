import assert from "node:assert/strict";
import { test } from "node:test";
import type { AnalogSummary, Thresholds, WaveformCapture } from "../../src/capture/capture.ts";
import { line, namesOf, openWaveform, rowsOf, SMALL_WAVE } from "./helpers.ts";
import { saleaeAnalogCsv } from "./writers/analog.ts";
import { sigrokMembers, zip } from "./writers/sessions.ts";

const ONE_TO_FOUR = { lowV: 1, highV: 4 };

/** Samples are 1 us apart, and ticks are nanoseconds. */
function openVolts(...traces: number[][]): Promise<WaveformCapture> {
  const volts = Object.fromEntries(traces.map((trace, channel) => [`CH${channel}`, trace]));
  return openWaveform(saleaeAnalogCsv({ rateHz: 1e6, startS: 0, volts }));
}

async function measure(capture: WaveformCapture, thresholds: Thresholds) {
  const lines = [{ ...line(0), thresholds }];
  const stream = capture.read(lines);
  for await (const _ of stream);
  return { rows: await rowsOf(capture, lines), summary: stream.analog[0] as AnalogSummary };
}

const steady = (volts: number, count: number) => Array<number>(count).fill(volts);
const ramp = (from: number, to: number, count: number) =>
  steady(0, count).map((_, at) => from + ((to - from) * at) / count);

test("an edge lies at the interpolated middle, and its slope runs between the thresholds", async () => {
  const { rows, summary } = await measure(await openVolts([0, 0, 2, 4, 5, 5, 0, 0]), ONE_TO_FOUR);
  assert.deepEqual(rows, [
    [0, 0],
    [2250, 1],
    [5500, 0],
    [7000, 0],
  ]);
  assert.deepEqual(
    [summary.rises.slowest, summary.falls.fastest],
    [
      { value: 1500, tick: 1500 },
      { value: 600, tick: 5200 },
    ],
  );
  assert.deepEqual([summary.falls.durations, summary.samplePeriodTicks], [[[600, 1]], 1000]);
  assert.deepEqual(summary.highest, { value: 5, tick: 4000 });
});

test("noise around the middle is one edge, and a pulse that turns back is a runt", async () => {
  const { rows, summary } = await measure(await openVolts([0, 3, 0, 2, 3, 2, 3, 5, 5]), ONE_TO_FOUR);
  assert.deepEqual(rows, [
    [0, 0],
    [5500, 1],
    [8000, 1],
  ]);
  assert.deepEqual(summary.runts, { count: 1, firstTick: 833 });
});

test("a slow edge that is confirmed late still comes out before a later fast one", async () => {
  const capture = await openVolts([0, 2, 3, 3, 3, 3, 5], [0, 0, 0, 5, 0, 0, 0]);
  const rows = await rowsOf(
    capture,
    [0, 1].map((channel) => ({ ...line(channel), thresholds: ONE_TO_FOUR })),
  );
  assert.deepEqual(rows, [
    [0, 0],
    [1500, 1],
    [2500, 3],
    [3500, 1],
    [6000, 1],
  ]);
});

test("a rail's settled level leaves out its ramps and its noise, but not a sag", async () => {
  const noisy = (volts: number, count: number) =>
    steady(volts, count).map((value, at) => value + (at % 2 ? 0.2 : -0.2));
  const rail = [...ramp(0, 3.3, 900), ...noisy(3.3, 2000), ...noisy(3, 200), ...noisy(3.3, 2000), ...ramp(3.3, 0, 900)];
  const { summary } = await measure(await openVolts(rail), { lowV: 0.66, highV: 2.64 });
  assert.deepEqual(
    [summary.settledHigh?.lowest.value, summary.settledHigh?.highest.value.toFixed(1), summary.highest.value],
    [3, "3.3", 3.5],
  );
});

test("a rail that is still rising when the capture ends has not settled", async () => {
  const { summary } = await measure(await openVolts(ramp(0, 3.3, 1000)), { lowV: 0.66, highV: 2.64 });
  assert.equal(summary.settledHigh, undefined);
});

test("the swing ignores overshoot, finds a rare pulse, and is nil for a noisy rail", async () => {
  const square = [...steady(0.1, 100), 9, ...steady(3.2, 100), -2, ...steady(0.1, 98)];
  const rare = [...steady(3.3, 150), 0, 0, ...steady(3.3, 148)];
  const rail = steady(3.3, 300).map((volts, at) => volts + [0, 0.1, -0.1][at % 3]);
  assert.deepEqual((await (await openVolts(square, rare, rail)).census()).channels, [
    { edges: 2, swing: { lowV: 0.1, highV: 3.2 } },
    { edges: 2, swing: { lowV: 0, highV: 3.3 } },
    { edges: 0, swing: { lowV: 3.3, highV: 3.3 } },
  ]);
});

test("a simulator's real holds its value: a jump is no slope, and a staircase is one", async () => {
  const capture = await openWaveform(
    "$timescale 1ns $end $var real 64 ! vdd $end #0 r0 ! #100 r5 ! #900 r3 ! #910 r2 ! #930 r0.5 ! #1000\n",
  );
  const { rows, summary } = await measure(capture, ONE_TO_FOUR);
  assert.deepEqual(rows, [
    [0, 0],
    [100, 1],
    [910, 0],
    [1000, 0],
  ]);
  assert.deepEqual(
    [summary.rises.count, summary.falls.slowest, summary.samplePeriodTicks],
    [0, { value: 30, tick: 900 }, 20],
  );
  assert.equal(summary.settledHigh?.lowest.value, 5);
});

test("a sigrok session's analog and digital channels share one axis", async () => {
  const capture = await openWaveform(
    zip(sigrokMembers(SMALL_WAVE, { analog: { SDA: [...steady(0, 5), ...steady(5, 45)] } })),
  );
  assert.deepEqual(
    [namesOf(capture), capture.sampling],
    [["SCL", "SDA", "SDA (analog)"], { kind: "stated", rateHz: 10e6 }],
  );
  assert.deepEqual(await rowsOf(capture, [line(1), line(2)]), [
    [0, 1],
    [4500, 3],
    [10_000, 2],
    [22_000, 3],
    [50_000, 3],
  ]);
});

test("an MSO's table leaves cells empty where a channel has no sample", async () => {
  const rows = [
    "0,5.000000000000,0.000,",
    "0,5.000000001000,,0.000",
    "0,5.000000002000,3.000,",
    "0,5.000000003000,,3.000",
  ];
  const capture = await openWaveform(`Trigger [s],Time [s],A,B\n${rows.join("\n")}\n`);
  assert.deepEqual([namesOf(capture), capture.originS], [["A", "B"], 5]);
  assert.deepEqual(await rowsOf(capture), [
    [0, 0],
    [1000, 1],
    [2000, 3],
    [3000, 3],
  ]);
});

test("each time column of a mixed export times the channels after it", async () => {
  const rows = ["0.000000000,0.000,0.000000000,1", "0.000002000,3.000,0.000000300,0", "0.000004000,3.000,,"];
  const capture = await openWaveform(`Time [s],VDD,Time [s],RES\n${rows.join("\n")}\n`);
  assert.deepEqual(await rowsOf(capture), [
    [0, 2],
    [300, 0],
    [1000, 1],
    [4000, 1],
  ]);
});

test("Rigol's rows are numbered from the stated start", async () => {
  const capture = await openWaveform(
    "X,CH1,Start,Increment,\r\nSequence,Volt,-1.0e-06,1.0e-08\r\n22,0.0e+00,\r\n23,3.0e+00,\r\n",
  );
  assert.deepEqual([Math.round(capture.originS * 1e9), capture.sampling], [-780, { kind: "stated", rateHz: 1e8 }]);
});

test("edges stay in order where one is confirmed only in a later block of the file", async () => {
  const slow = [0, ...steady(3, 39_998), 5];
  const clock = slow.map((_, at) => 5 * ((at >> 1) & 1));
  const capture = await openVolts(slow, clock);
  const rows = await rowsOf(
    capture,
    [0, 1].map((channel) => ({ ...line(channel), thresholds: ONE_TO_FOUR })),
  );
  assert.deepEqual(rows.slice(0, 3), [
    [0, 0],
    [833, 1],
    [1500, 3],
  ]);
  assert.deepEqual([rows.length, rows.at(-2)], [20_002, [39_997_500, 3]]);
  assert.deepEqual(await rowsOf(capture, []), [
    [0, 0],
    [39_999_000, 0],
  ]);
});

test("voltages whose times were rounded together keep their order and lose their timing", async () => {
  const rows = ["-8.19E-06,0,0", "-8.19E-06,3.3,0", "-8.19E-06,3.3,3.3", "-8.18E-06,0,3.3"];
  const capture = await openWaveform(`X,CH1,CH2\nSecond,Voltage,Voltage\n${rows.join("\n")}\n`);
  assert.deepEqual([namesOf(capture), capture.sampling.kind], [["CH1", "CH2"], "untimed"]);
  assert.deepEqual(await rowsOf(capture), [
    [0, 0],
    [500, 1],
    [1500, 3],
    [2500, 2],
    [3000, 2],
  ]);
});
