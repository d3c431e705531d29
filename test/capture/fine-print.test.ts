/** What a format says, or a program writes, and is easy to miss. */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import * as z from "zod";
import { readYamlFile } from "../../src/catalog/yaml-file.ts";
import { analyze } from "../../src/index.ts";
import { Board, commands, data } from "../support/board.ts";
import { panelscope } from "../support/run.ts";
import { assertRefused, line, namesOf, openWaveform, rowsOf, SMALL_WAVE } from "./helpers.ts";
import { save } from "./writers/save.ts";
import { dsviewMembers, zip } from "./writers/sessions.ts";
import { vcd } from "./writers/text.ts";
import { lines } from "./writers/wave.ts";

const MODULE = { module: "ssd1306-128x64" };
const WORDS = [...commands("AE 8D 14 A1 C8"), ...data([0x5a, 0xc3])];
const bytesOf = (text: string, ...flags: string[]) =>
  panelscope(["decode", "-", "--format", "bytes", "--module", MODULE.module, ...flags], { input: text });
const BYTES = "C ae\nC 8d\nC 14\nC a1\nC c8\nD 5a\nD c3\n";

function inNanoseconds(text: string, scope: string): string {
  return text
    .replace("1 ps", "1 ns")
    .replace(/module \w+/, `module ${scope}`)
    .replace(/^#(\d+)/gm, (_, ps) => `#${Math.round(ps / 1000)}`);
}

test("a VCD that names no program is judged by its layout and by the grid of its edges", async () => {
  const board = new Board("spi4", { high: 135, low: 135, setup: 130 }).send(WORDS);
  const resolutionOf = async (text: string) => (await analyze(Buffer.from(text), MODULE)).resolutionNs;
  assert.equal(await resolutionOf(inNanoseconds(vcd(board.wave(12e6)), "bench")), 83.3333);
  assert.equal(await resolutionOf(inNanoseconds(vcd(board.wave(25e6)), "top")), 40);
  assert.equal(await resolutionOf(inNanoseconds(vcd(board.wave()), "bench")), 0);
  assert.equal(await resolutionOf(`$version Icarus $end\n${inNanoseconds(vcd(board.wave(12e6)), "top")}`), 0);
});

test("a vector's bits have the numbers that it declares", () => {
  const wave = new Board("spi4").send(WORDS).wave();
  const dump = (range: string) =>
    lines([
      `$timescale 1 ps $end $var wire 4 ! io ${range} $end $scope module sub $end $var wire 4 ! pins [3:0] $end $upscope $end`,
      ...wave.rows.map(([sample, levels]) => `#${Math.round((sample * 1e12) / wave.rateHz)} b${levels.toString(2)} !`),
    ]);
  const mapOf = (name: (bit: number) => string) => wave.names.map((role, bit) => `${role}=${name(bit)}`).join();
  assert.equal(
    bytesOf(
      dump("[11:8]"),
      "--map",
      mapOf((bit) => `io[${8 + bit}]`),
    ).stdout,
    BYTES,
  );
  assert.equal(
    bytesOf(
      dump("[1:4]"),
      "--map",
      mapOf((bit) => `io[${4 - bit}]`),
    ).stdout,
    BYTES,
  );
  assert.equal(
    bytesOf(
      dump("[11:8]"),
      "--map",
      mapOf((bit) => `pins[${bit}]`),
    ).stdout,
    BYTES,
  );
  const args = ["check", "-", "--map", mapOf((bit) => `pins[${bit}]`)];
  assert.match(
    panelscope(args, { input: dump("[11:8]") }).stdout,
    new RegExp(`sck=io\\[${8 + wave.names.indexOf("SCK")}\\]`),
  );
  assert.match(bytesOf(dump("[11:8]"), "--map", "sck=io[0]").stderr, /from \[8\] to \[11\]/);
});

for (const [bus, pin, value, says] of [
  ["spi4", "DC", "z", /D\/C is not driven \(z\) at 16 clock edges/],
  ["8080", "D7", "x", /D7 is unknown \(x\) at 5 write strobes/],
  ["6800", "D7", "z", /D7 is not driven \(z\) at 5 write strobes/],
  ["i2c", "SDA", "x", /SDA is unknown/],
  ["i2c", "SDA", "z", /^$/],
  ["i2c", "SCL", "z", /^$/],
] as const) {
  test(`${bus}: ${value} in place of 1 on ${pin}`, async () => {
    const { names } = new Board(bus).wave();
    const text = vcd(new Board(bus).send(WORDS).wave());
    const id = text.match(new RegExp(`(\\S+) ${pin} `))?.[1];
    const map = Object.fromEntries(names.map((name) => [name.toLowerCase(), name]));
    const { findings } = await analyze(Buffer.from(text.replaceAll(`\n1${id}\n`, `\n${value}${id}\n`)), {
      ...MODULE,
      bus,
      map,
    });
    assert.match(findings.find(({ rule }) => rule === "capture/unknown-level")?.message ?? "", says);
  });
}

test("a gap in analog samples has no slope, and lines that differ across it change far apart", async () => {
  const rows = Array.from({ length: 800 }, (_, at) => (at < 400 ? `${at}e-6,0.0,0.0` : `${at + 3199}e-6,3.3,3.3`));
  const capture = await openWaveform(lines(["Time [s],A,B", ...rows]));
  const stream = capture.read([0, 1].map((channel) => ({ ...line(channel), thresholds: { lowV: 1, highV: 2 } })));
  const micros: number[] = [];
  for await (const { ticks, length } of stream)
    micros.push(...ticks.slice(0, length).map((tick) => Math.round(tick * capture.tickSeconds * 1e6)));
  assert.deepEqual(micros, [0, 499, 599, 3998]);
  assert.deepEqual(
    stream.analog.map((summary) => summary?.rises.count),
    [0, 0],
  );
});

test("a DSView range is whole, and a session that lacks a block is not", async () => {
  const members = dsviewMembers(SMALL_WAVE);
  const withBlocks = (count: number) =>
    openWaveform(zip({ ...members, header: `${members.header}total blocks = ${count}\ntotal samples = 100000\n` }));
  assert.equal((await withBlocks(1)).truncated, undefined);
  assert.match((await withBlocks(2)).truncated ?? "", /56 of its 100000/);
});

test("a bus column of WaveForms gives its lines, however late it first moves", async () => {
  const table = (cell: (value: number) => string) =>
    lines([
      "#Digilent WaveForms Logic Analyzer Acquisition",
      "Time (s),WR,Bus",
      ...[...Array(400).fill(0), 0xa5, 3].map((value, at) => `${(at * 1e-6).toFixed(9)},1,${cell(value)}`),
    ]);
  for (const cell of [
    String,
    (value: number) => `h${value.toString(16)}`,
    (value: number) => `b${value.toString(2).padStart(8, "0")}`,
  ]) {
    const capture = await openWaveform(table(cell));
    assert.deepEqual([namesOf(capture).length, namesOf(capture)[8]], [9, "Bus[7]"]);
    assert.deepEqual(
      (await rowsOf(capture)).map(([, levels]) => levels >> 1),
      [0, 0xa5, 3],
    );
  }
});

test("sigrok-cli's analog lines among the changes are passed over", async () => {
  const plain = `$version libsigrok 0.5.2 $end\n${vcd(SMALL_WAVE, { asSigrok: true })}`;
  const analog = "A0: -10.0000 V DC\n1V8 rail: 1.8 V\nbattery: 0.0 mV DC\n";
  const mixed = await openWaveform(analog + plain.replaceAll("\n#", `\n${analog}#`) + analog);
  assert.deepEqual(await rowsOf(mixed), await rowsOf(await openWaveform(plain)));
  assert.match(mixed.notes.join(), /analog samples/);
});

test("extended VCD is refused by name", async () => {
  await assertRefused("$timescale 1ns $end\n$var port [7:0] <0 d $end\n#0\npDD 6 0 <0\n", /line 2: .*extended VCD/);
  await assertRefused("$timescale 1ns $end\n$var port 1 ! a $end\n#0\n$dumpports\npD 6 0 !\n$end\n", /extended VCD/);
});

const SHAPE = z.strictObject({
  name: z.string(),
  size: z.tuple([z.int(), z.union([z.number(), z.literal("auto")])]).optional(),
});
const yamlOf = (content: string) =>
  readYamlFile(save({ "a.yaml": Buffer.from(content, "latin1") })[0], SHAPE, "").value;

test("YAML takes a quoted number where a number belongs, and nowhere else", () => {
  assert.deepEqual(yamlOf(`name: "12"\nsize: ["0x80", '3.5']\n`), { name: "12", size: [128, 3.5] });
  assert.throws(() => yamlOf(`name: a\nsize: ["wide", 1]\n`), /line 2, field size\[0\]/);
});

test("YAML in a legacy code page is read right or refused", () => {
  assert.deepEqual(yamlOf("# \xcf\xe0\xed\xe5\xeb\xfc\nname: Gr\xf6\xdfe, 5 \xb5s\n"), { name: "Größe, 5 µs" });
  for (const name of ["\xcf\xe0\xed\xe5\xeb\xfc", "ma\xb3y", "it\x92s"])
    assert.throws(() => yamlOf(`# A panel\nname: ${name}\n`), /line 2: .*\nSave the file as UTF-8/);
});

test("a file whose name is not UTF-8 opens, by itself and in its folder", {
  skip: process.platform !== "linux",
}, () => {
  const folder = dirname(save({ "notes.md": "" })[0]);
  for (const name of ["a\xe4", "b\xe4", "b\xf6"])
    writeFileSync(Buffer.from(join(folder, `${name}.log`), "latin1"), "C ae\n");
  assert.equal(panelscope(["decode", join(folder, "a\ufffd.log"), "--format", "bytes"]).stdout, "C ae\n");
  const { captures } = JSON.parse(panelscope(["check", folder, "--format", "json"]).stdout);
  assert.deepEqual(
    captures.map(({ file }) => file.slice(folder.length + 1)),
    ["a%E4.log", "b%E4.log", "b%F6.log"],
  );
});

test("a row of units under the titles gives the columns their scale", async () => {
  for (const head of ["Time [ms],A\n,mV", "Time [ms],A\n[-],[mV]", "Zeit,A\nms,mV", "Time,A\n#ms,mV"]) {
    const capture = await openWaveform(lines([head, "1.000,0.0", "1.001,0.0", "1.002,3300.0", "1.003,3300.0"]));
    const [{ swing }] = (await capture.census()).channels;
    assert.deepEqual([namesOf(capture), capture.originS, swing?.highV.toFixed(1)], [["A"], 0.001, "3.3"], head);
  }
});

test("Rigol's Start and Increment are found by their titles, and must be numbers", async () => {
  const moved = await openWaveform("Increment,Start,CH1,X\n5e-8,0,Volt,Sequence\n,,0.1,0\n,,3.3,1\n,,3.3,2\n");
  assert.deepEqual([namesOf(moved), moved.sampling], [["CH1"], { kind: "stated", rateHz: 20e6 }]);
  await assertRefused("X,CH1,Start,Increment\nSequence,Volt,n/a,5e-8\n0,0.1\n1,3.3\n", /Start or Increment/);
});
