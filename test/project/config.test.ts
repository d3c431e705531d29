import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/node/package-root.ts";
import { CI_RULE_IDS } from "../../src/project/ci-rules.ts";
import { loadConfig } from "../../src/project/config.ts";
import { matches } from "../../src/project/patterns.ts";
import { saleaeBinaries } from "../capture/writers/sessions.ts";
import { vcd } from "../capture/writers/text.ts";
import { Board } from "../support/board.ts";
import { boot, pages, SET_UP } from "../support/firmware.ts";
import { board, checked, folderOf, GOOD, onlyResult, project, STRIPES } from "./helpers.ts";

const MISTAKES: [line: string, message: RegExp][] = [
  ["  vvd: 3.3", /line 4, field defaults\.vvd: there is no such field/],
  ["  vdd: high", /line 4, field defaults\.vdd: write volts/],
  ["  bus: spi", /line 4, field defaults\.bus: use one of i2c/],
  ["  map: { clock: D0 }", /field defaults\.map\.clock: there is no such field/],
  ["  picture: a.vcd", /field defaults\.picture: name a \.png/],
  ["  severity: { i2c/spikes: note }", /line 4.*no rule "i2c\/spikes"\nDid you mean i2c\/spike\?/],
  ["  severity: { i2c/spike: off }", /use error, warning or note/],
  ["  severity: { capture/no-traffic: note }", /nothing reached the display cannot pass/],
  ["  waive: [{ rule: capture/no-traffic, reason: r }]", /nothing reached the display cannot pass/],
  ["  waive: [{ rule: ci/picture-mismatch, reason: r }]", /about this file itself/],
  ["  waive: [{ rule: i2c/spike }]", /defaults\.waive\[0\]\.reason: this field is missing/],
  ["  waive: [{ rule: i2c/spike, reason: ' ' }]", /reason: this must not be empty/],
  ["  waive: [{ rule: i2c/spike, reason: r, min: 5ns }]", /not a row of an AC table/],
  [
    "  waive: [{ rule: i2c/spike, reason: r }, { rule: i2c/spike, reason: s }]",
    /waive\[1\]: i2c\/spike is waived twice/,
  ],
  ["  waive: [{ rule: tcycle, reason: r }]", /Did you mean timing\/tcycle\?/],
  ["  waive: [{ rule: timing/tcycle, reason: r }]", /a timing waiver needs a bound/],
  ["  waive: [{ rule: timing/tcycle, reason: r, min: 80 }]", /\.min: write a figure with its unit/],
  ["  waive: [{ rule: timing/tcycle, reason: r, max: 80ns }]", /\.max: this cannot bound timing\/tcycle/],
  ["  waive: [{ rule: timing/tDSW, reason: r, max: 8MHz }]", /\.max: this cannot bound timing\/tDSW/],
  ["captures: [{ file: ../a.vcd }]", /captures\[0\]\.file: name a path inside/],
  ["captures: [{ file: a.vcd, module: ssd1360 }]", /line 4, field captures\[0\]\.module: there is no module/],
  ["captures: [{ file: a.vcd, module: mine.yaml }]", /captures\[0\]\.module: there is no file .*mine\.yaml/],
  ["captures: [{ file: a.vcd, expect: [timing/tNOPE] }]", /captures\[0\]\.expect\[0\]: there is no rule/],
];

for (const [line, message] of MISTAKES) {
  test(`refuses ${line.trim()}`, () => assert.rejects(checked(project({ "a.vcd": GOOD }, line)), message));
}

test("needs a version, and takes sections that are left empty", async () => {
  await assert.rejects(checked(folderOf({ "panelscope.yaml": "defaults: {}" })), /write version: 1/);
  const result = await onlyResult(folderOf({ "a.vcd": GOOD, "panelscope.yml": "version: 1\ndefaults:\ncaptures:\n" }));
  assert.match(result.config?.file ?? "", /panelscope\.yml$/);
});

test("reads a file that was pasted from a web page and saved on Windows", async () => {
  const yaml = Buffer.from('\ufeffversion: "1"\r\ndefaults:\r\n\u00a0\u00a0vdd:\u00a01.8\r\n', "utf16le");
  assert.equal((await onlyResult(folderOf({ "a.vcd": GOOD, "panelscope.yaml": yaml }))).vdd, 1.8);
});

test("a later entry wins over an earlier one and the defaults, and a flag over all", async () => {
  const folder = project(
    { "a.vcd": GOOD, "low/b.vcd": GOOD, "low/c.vcd": GOOD },
    "  vdd: 3V0",
    "captures: [{ file: low, vdd: 1.8 }, { file: '.\\low\\c.vcd', vdd: 2.5 V }]",
  );
  const volts = async (flags = {}) => (await checked(folder, flags)).results.map(({ vdd }) => vdd);
  assert.deepEqual(await volts(), [3, 1.8, 2.5]);
  assert.deepEqual(await volts({ vdd: 2 }), [2, 2, 2]);
});

test("roles are merged, less those of another bus", async () => {
  const i2c = vcd(new Board("i2c", { address: 0x3d }).send(boot(SET_UP.ssd1306Short, pages(STRIPES))).wave());
  const folder = project(
    { "a.vcd": GOOD, "b.vcd": i2c },
    "  bus: spi4",
    "  map: { sck: SCK, mosi: MOSI, cs: none }",
    "captures: [{ file: a.vcd, map: { dc: DC } }, { file: b.vcd, map: { scl: SCL }, address: 0x3D }]",
  );
  const [a, b] = (await checked(folder)).results;
  assert.deepEqual(a.map, { sck: "SCK", mosi: "MOSI", dc: "DC" });
  assert.deepEqual([b.bus, b.address], ["i2c", 0x3d]);
});

test("a setting that does not fit a capture is reported at its line", async () => {
  const folder = project({ "a.vcd": GOOD }, "  map: { sck: D9 }");
  assert.match(
    (await checked(folder)).errors[0],
    /line 4, field defaults\.map\.sck: in .*a\.vcd, there is no channel "D9"/,
  );
  assert.match((await checked(folder, { map: { sck: "D8" } })).errors[0], /--map sck: there is no channel "D8"/);
});

test("a module file is found from the configuration's folder", async () => {
  const files = { "deep/a.vcd": GOOD, "panels/mine.yaml": "version: 1\nid: mine\nextends: ssd1306-128x32" };
  const folder = project(files, "captures: [{ file: '**/a.vcd', module: panels/mine.yaml }]");
  assert.equal((await onlyResult(join(folder, "deep", "a.vcd"))).module, "mine");
});

test("the nearest configuration applies, and none from outside the repository", async () => {
  const folder = project({
    "own/a.vcd": GOOD,
    "own/panelscope.yaml": "version: 1",
    "repo/.git": "",
    "repo/a.vcd": GOOD,
  });
  assert.equal((await onlyResult(join(folder, "own"))).moduleSource, "traffic");
  assert.equal((await onlyResult(join(folder, "repo", "a.vcd"))).config, undefined);
});

test("a folder lists its captures in order, and joins the parts of one", async () => {
  const parts = Object.entries(saleaeBinaries(board().wave(1e7)));
  const folder = project(
    {
      ...Object.fromEntries(
        parts.flatMap(([name, bytes]) => [`export/${name}`, `x_${name}`].map((path) => [path, bytes])),
      ),
      ...Object.fromEntries(["run10.vcd", "run2.vcd", ".hidden/a.vcd", "old/a.vcd"].map((name) => [name, GOOD])),
      "notes.md": "# Notes",
      "parts.csv": "part,price",
    },
    "ignore: [old, parts.csv]",
  );
  const { results, errors } = await checked([folder, join(folder, "run2.vcd")]);
  assert.deepEqual(errors, []);
  assert.deepEqual(
    results.map(({ file }) => relative(folder, file.split(" + ")[0])),
    ["run2.vcd", "run10.vcd", "x_digital_0.bin", "export"],
  );
  assert.equal((await onlyResult(parts.map(([name]) => join(folder, "export", name)))).traffic.dataBytes, 512);
});

test("an entry that matches nothing is reported when the whole folder is checked", async () => {
  const folder = project({ "a.vcd": GOOD }, "captures:", "  - file: gone.vcd");
  const { results, errors } = await checked(folder);
  assert.equal(results.length, 1);
  assert.match(errors[0], /line 5, field captures\[0\]\.file: no capture matches "gone\.vcd"/);
  assert.deepEqual((await checked(join(folder, "a.vcd"))).errors, []);
});

test("patterns", () => {
  const cases: [string, string, boolean][] = [
    ["*.vcd", "a.vcd", true],
    ["*.vcd", "b/a.vcd", false],
    ["**/*.vcd", "a.vcd", true],
    ["**/*.vcd", "b/c/a.vcd", true],
    ["run?.sr", "run10.sr", false],
    ["b", "b/a.vcd", true],
    ["b", "boot.vcd", false],
    ["a (1).vcd", "a (1).vcd", true],
    ["a.vcd", "axvcd", false],
  ];
  for (const [pattern, path, expected] of cases) assert.equal(matches(pattern, path), expected, `${pattern} ${path}`);
});

test("the manual has a heading for each rule, and its example loads", async () => {
  const manual = readFileSync(packagePath("docs", "ci.md"), "utf8");
  for (const id of CI_RULE_IDS) assert.match(manual, new RegExp(`^#+ \`${id}\`$`, "m"));
  const [, example] = /```yaml\n(version: 1.*?)```/s.exec(manual) ?? [];
  assert.equal(
    (await loadConfig(join(folderOf({ "panelscope.yaml": example }), "panelscope.yaml"))).sections.length,
    4,
  );
});
