import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { analyze } from "../../src/analysis/analyze.ts";
import { data, type Word } from "../support/board.ts";
import { DRIVERS, type Driver, logFile } from "../support/drivers.ts";

const FRAMES = 6;
const reversed = (byte: number) => Number.parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);

/** The set-up with the first frame and display-on, and then one part for each frame. */
function sound({ setUp, on, frame, picture }: Driver): Word[][] {
  const frames = Array.from({ length: FRAMES }, (_, reading) => frame(picture(reading)));
  return [[...setUp, ...frames[0], ...on], ...frames.slice(1)];
}

/** A later frame, and a place in it among pixels, away from its first and last row of them. */
interface Place {
  frame: number;
  at: number;
}

const everywhere = (change: (word: Word) => Word | Word[]) => (parts: Word[][]) =>
  parts.map((words) => words.flatMap(change));
const fromThen =
  (change: (word: Word) => Word | Word[]) =>
  (parts: Word[][], { frame }: Place) =>
    parts.map((words, index) => (index < frame ? words : words.flatMap(change)));
const lsbFirst = (word: Word) => ({ ...word, value: reversed(word.value) });
const dcInverted = (word: Word) => ({ ...word, isData: !word.isData });
const padded = (word: Word) => [word, { ...word, value: 0 }];

const FAULTS: [
  name: string,
  rule: RegExp,
  plant: (parts: Word[][], place: Place, driver: Driver) => (Word[] | string)[],
][] = [
  ["D/C stuck high", /dc-stuck/, everywhere((word) => ({ ...word, isData: true }))],
  ["D/C stuck low", /dc-stuck/, everywhere((word) => ({ ...word, isData: false }))],
  ["D/C stuck high later", /dc-stuck/, fromThen((word) => ({ ...word, isData: true }))],
  ["D/C inverted and LSB first", /dc-inverted/, everywhere((word) => dcInverted(lsbFirst(word)))],
  ["D/C inverted", /dc-inverted/, everywhere(dcInverted)],
  ["D/C inverted later", /dc-inverted/, fromThen(dcInverted)],
  ["LSB first", /bit-order/, everywhere(lsbFirst)],
  ["LSB first later", /bit-order/, fromThen(lsbFirst)],
  ["16-bit frames", /padded-bytes/, everywhere(padded)],
  ["data inverted", /data-inverted/, everywhere((word) => ({ ...word, value: word.value ^ 0xff }))],
  ["a stray reset", /set-up-lost/, (parts, { frame }) => parts.toSpliced(frame, 0, "RES 0\nWAIT 1000\nRES 1")],
  ["switched off", /left-off/, (parts, { frame }, { off }) => parts.toSpliced(frame, 0, off)],
  ["never switched on", /never-on/, (parts) => parts.with(0, parts[0].slice(0, -1))],
  ["a boot loop", /repeated-set-up/, (parts, _, { off }) => parts.map(() => [...off, ...parts[0]])],
  ["bytes lost", /cut-short|uneven-page/, (parts, { frame, at }) => parts.with(frame, parts[frame].toSpliced(at, 3))],
  [
    "bytes added",
    /overflow|uneven-page/,
    (parts, { frame, at }) => parts.with(frame, parts[frame].toSpliced(at, 0, ...data([1, 2, 3]))),
  ],
  [
    "two writers",
    /two-writers/,
    (parts, { frame, at }) => parts.with(frame, [...parts[frame].slice(0, at), ...parts[1], ...parts[frame].slice(at)]),
  ],
];

function placesIn(words: readonly Word[]): number[] {
  const isPixel = (at: number) => words.slice(at - 8, at + 8).every(({ isData }) => isData);
  return words.flatMap((_, at) =>
    at > 0.25 * words.length && at < 0.75 * words.length && at % 7 === 0 && isPixel(at) ? at : [],
  );
}

for (const [name, driver] of Object.entries(DRIVERS)) {
  const parts = sound(driver);
  const places = fc.record({
    frame: fc.integer({ min: 1, max: FRAMES - 2 }),
    at: fc.constantFrom(...placesIn(parts[1])),
    isNamed: fc.boolean(),
  });

  test(`${name}: sound traffic is identified, drawn as it was meant, and left in peace`, async () => {
    const { module, findings, picture } = await analyze(logFile(parts));
    assert.deepEqual([module, findings.filter(({ severity }) => severity !== "note")], [driver.module, []]);
    assert.deepEqual(
      [...picture.pixels].map(Math.sign),
      driver
        .picture(FRAMES - 1)
        .flat()
        .map(Math.sign),
    );
  });

  test(`${name}: each planted fault is named first, with or without the module`, async () => {
    const seed = Number(process.env.SEED ?? 17);
    const missed = [];
    for (const [index, [fault, rule, plant]] of FAULTS.entries()) {
      const [place] = fc.sample(places, { seed: seed + 100 * index + name.length, numRuns: 1 });
      const { findings } = await analyze(
        logFile(plant(parts, place, driver)),
        place.isNamed ? { module: driver.module } : {},
      );
      const [first] = findings;
      if (!rule.test(first?.rule) || first.severity === "note")
        missed.push(`${fault} ${JSON.stringify(place)}: ${first?.severity} ${first?.rule}`);
    }
    assert.deepEqual(missed, []);
  });
}
