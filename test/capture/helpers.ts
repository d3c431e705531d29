import assert from "node:assert/strict";
import fc from "fast-check";
import type { Capture, DecodedEvent, Line, WaveformCapture } from "../../src/capture/capture.ts";
import { type OpenOptions, openCapture } from "../../src/capture/open.ts";
import { InputError } from "../../src/support/input-error.ts";
import { save } from "./writers/save.ts";
import type { Files, Wave } from "./writers/wave.ts";

export const SEED = 1306;

type Content = string | Uint8Array | Files;

export function open(content: Content, options?: OpenOptions): Promise<Capture> {
  const isOneFile = typeof content === "string" || content instanceof Uint8Array;
  return openCapture(save(isOneFile ? { capture: content } : content), options);
}

export async function openWaveform(content: Content, options?: OpenOptions): Promise<WaveformCapture> {
  const capture = await open(content, options);
  assert(capture.kind === "waveform");
  return capture;
}

export const line = (channel: number, bit = 0): Line => ({ channel, bit });

export const namesOf = (capture: Capture) => capture.channels.map(({ name }) => name);

/** [tick, levels] for each row, with the floating and the unknown bits after them where there are any. By default, of all channels. */
export async function rowsOf(capture: WaveformCapture, lines?: (Line | undefined)[]): Promise<number[][]> {
  const rows: number[][] = [];
  const all = capture.channels.slice(0, 30).map((_, channel) => line(channel));
  for await (const { length, ticks, levels, floating, unknown } of capture.read(lines ?? all)) {
    for (let row = 0; row < length; row++)
      rows.push([
        ticks[row],
        levels[row],
        ...(unknown?.[row] ? [floating?.[row] ?? 0, unknown[row]] : floating?.[row] ? [floating[row]] : []),
      ]);
  }
  return rows;
}

export async function eventsOf(capture: Capture): Promise<DecodedEvent[]> {
  assert(capture.kind === "decoded");
  const events: DecodedEvent[] = [];
  for await (const batch of capture.read()) events.push(...batch);
  return events;
}

export function contentOf(capture: Capture): Promise<unknown[]> {
  return capture.kind === "waveform" ? rowsOf(capture) : eventsOf(capture);
}

/** Opening or reading must fail, with an `InputError` that says this. */
export async function assertRefused(content: Content, message: RegExp): Promise<void> {
  await assert.rejects(
    async () => contentOf(await open(content)),
    (error) => {
      assert(error instanceof InputError, String(error));
      assert.match(error.message, message);
      return true;
    },
  );
}

/** Three channels; every row changes something. */
export function waves(rateHz: number): fc.Arbitrary<Wave> {
  const step = fc.tuple(
    fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 90 })),
    fc.integer({ min: 1, max: 7 }),
  );
  return fc.tuple(fc.nat(7), fc.array(step, { minLength: 4, maxLength: 40 })).map(([first, steps]) => {
    const rows: Wave["rows"] = [[0, first]];
    for (const [gap, flips] of steps) rows.push([rows[rows.length - 1][0] + gap, rows[rows.length - 1][1] ^ flips]);
    return { rateHz, names: ["SCK", "MOSI", "DC"], rows, endSample: rows[rows.length - 1][0] + 5 };
  });
}

export const SMALL_WAVE: Wave = {
  rateHz: 10e6,
  names: ["SCL", "SDA"],
  rows: [
    [0, 3],
    [10, 1],
    [15, 0],
    [22, 2],
    [30, 3],
    [41, 2],
  ],
  endSample: 50,
};
