import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { arePartsOfOneCapture, looksLikeCapture, openCapture } from "../../src/capture/open.ts";
import { readOpening } from "../../src/identify/wiring/opening.ts";
import { assertRefused, contentOf, line, namesOf, openWaveform, rowsOf, SMALL_WAVE } from "./helpers.ts";
import { saleaeAnalogCsv, tektronixCsvs, tracesOf } from "./writers/analog.ts";
import { EXPORTS } from "./writers/exports.ts";
import { save } from "./writers/save.ts";
import { saleaeBinaries, sigrokMembers, zip } from "./writers/sessions.ts";
import { logic2Csv, vcd } from "./writers/text.ts";

const LOGIC2_EXPORT = {
  "analog.csv": saleaeAnalogCsv({ rateHz: 1e6, startS: -1e-6, volts: { SCL: [0, 0, 3, 3] } }),
  "digital.csv": logic2Csv(SMALL_WAVE),
};

test("a folder's digital and analog tables are merged on the files' own time axis", async () => {
  const capture = await openCapture([dirname(save({ ...LOGIC2_EXPORT, "notes.md": "# Boot" })[0])]);
  assert(capture.kind === "waveform");
  assert.deepEqual(
    [namesOf(capture), capture.originS, capture.sampling.kind],
    [["SCL", "SDA", "SCL (analog)"], -1e-6, "unstated"],
  );
  assert.deepEqual(await rowsOf(capture, [line(1), line(2)]), [
    [0, 1],
    [1500, 3],
    [2000, 2],
    [3200, 3],
    [6000, 3],
  ]);
});

test("a folder's binary files come in the order of their channels", async () => {
  const [first, second] = Object.values(saleaeBinaries(SMALL_WAVE));
  const capture = await openCapture([dirname(save({ "digital_10.bin": first, "digital_2.bin": second })[0])]);
  assert.deepEqual(namesOf(capture), ["Channel 2", "Channel 10"]);
});

test("parts of one capture are told from separate captures", async () => {
  const scope = tektronixCsvs(tracesOf(SMALL_WAVE));
  const later = tektronixCsvs({ ...tracesOf(SMALL_WAVE), startS: 1 });
  for (const parts of [scope, saleaeBinaries(SMALL_WAVE), LOGIC2_EXPORT]) {
    assert.equal(await arePartsOfOneCapture(save(parts)), true);
  }
  const separate = [
    save({ "a.csv": logic2Csv(SMALL_WAVE), "b.vcd": vcd(SMALL_WAVE) }),
    save({ "a.csv": scope["F0000CH1.CSV"], "b.csv": scope["F0000CH1.CSV"] }),
    save({ "a.csv": scope["F0000CH1.CSV"], "b.csv": later["F0000CH2.CSV"] }),
    [save(LOGIC2_EXPORT)[1], save(LOGIC2_EXPORT)[1]],
    ["no-such-file", "-"],
  ];
  for (const paths of separate) assert.equal(await arePartsOfOneCapture(paths), false);
  await assert.rejects(openCapture([dirname(separate[0][0])]), /2 files that are not the parts of one capture/);
});

test("listing a folder finds captures by content, and damaged ones by name", async () => {
  const captures = {
    "empty.vcd": "",
    "cut.sr": "PK",
    "trace.txt": EXPORTS["SPI analyzer export"],
    "bytes.txt.gz": gzipSync("C ae\nD 00\n"),
    dump: vcd(SMALL_WAVE),
    "x.demo": zip(sigrokMembers(SMALL_WAVE)),
  };
  const others = {
    "a.png": "\x89PNG\r\n\x1a\n\0\0",
    "a.md": logic2Csv(SMALL_WAVE),
    "build.log": "Compiling main.c\nDone\n",
    "a.zip": zip({ a: "b" }),
  };
  for (const path of save({ ...captures, ...others }))
    assert.equal(await looksLikeCapture(path), basename(path) in captures, path);
});

test("what cannot be opened is named, with the cause", async () => {
  await assert.rejects(openCapture(["no-such.vcd"]), {
    name: "InputError",
    message: /^no-such\.vcd: There is no such file/,
  });
  await assertRefused("", /It is empty/);
  await assertRefused("Dear diary\nToday the screen stayed dark.\n", /not recognised/);
  await assertRefused(Buffer.alloc(100), /binary file/);
  await assertRefused(zip({ "a.txt": "b" }), /zip archive, but/);
  await assertRefused({ a: vcd(SMALL_WAVE), b: EXPORTS["SPI analyzer export"] }, /cannot be merged/);
});

test("standard input is read, and its temporary copy goes even if the capture is never closed", () => {
  const folder = dirname(save({ marker: "" })[0]);
  const script = `import { openCapture } from "${new URL("../../src/capture/open.ts", import.meta.url)}";
    const capture = await openCapture(["-"]);
    console.log(JSON.stringify((await capture.census()).channels));`;
  const output = execFileSync(process.execPath, ["--import", "tsx", "--input-type=module", "--eval", script], {
    input: zip(sigrokMembers(SMALL_WAVE)),
    env: { ...process.env, TMPDIR: folder },
  });
  assert.deepEqual(JSON.parse(String(output)), [{ edges: 3 }, { edges: 2 }]);
  assert.deepEqual(
    readdirSync(folder).filter((name) => name.startsWith("panelscope")),
    [],
  );
});

test("a named pipe can be read twice", { skip: process.platform === "win32" }, async () => {
  const pipe = join(dirname(save({ marker: "" })[0]), "pipe");
  execFileSync("mkfifo", [pipe]);
  const [capture] = await Promise.all([openCapture([pipe]), writeFile(pipe, vcd(SMALL_WAVE))]);
  assert.deepEqual([(await contentOf(capture)).length, (await contentOf(capture)).length], [7, 7]);
  await capture.close();
});

test("abandoned reads leave no file open", { skip: !existsSync("/proc/self/fd") }, async () => {
  const rows = Array.from({ length: 200_000 }, (_, row): [number, number] => [row * 10, row % 4]);
  const wave = { ...SMALL_WAVE, rows, endSample: 2e6 };
  for (const content of [gzipSync(vcd(wave), { level: 0 }), zip(sigrokMembers(wave)), saleaeBinaries(wave)]) {
    const capture = await openWaveform(content);
    const before = readdirSync("/proc/self/fd").length;
    for (let round = 0; round < 5; round++) await capture.census(1);
    assert(readdirSync("/proc/self/fd").length <= before);
    await readOpening(capture, [line(0), line(1)]);
    await capture.close();
    assert(readdirSync("/proc/self/fd").length <= before);
  }
});
