import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { listItems, matcher } from "../../src/report/html/browser/list-items.ts";
import { html } from "../../src/report/html/markup.ts";
import { htmlReport, type ReportEntry } from "../../src/report/html/report.ts";
import type { Finding } from "../../src/rules/finding.ts";
import { Board, commands, data, MS } from "../support/board.ts";
import { boot, pages, pattern, SET_UP, streamed } from "../support/firmware.ts";
import { sampledFile } from "../support/run.ts";
import { animation, entryOf, faultyBoard, replayDataIn, textOf } from "./entries.ts";

const [healthy, faulty] = [await entryOf(animation(1)), await entryOf(faultyBoard())];
const report = (...entries: ReportEntry[]) => htmlReport(entries, { strict: false });
const withFindings = (findings: Finding[]) => ({ ...faulty, result: { ...faulty.result, findings } });

function assertSays(page: string, ...phrases: string[]): void {
  const text = textOf(page);
  for (const phrase of phrases) assert.ok(text.includes(phrase), `"${phrase}" is not in: ${text.slice(0, 3000)}`);
}

test("the verdict, the finding, the row and its dimensions are in the page itself", () => {
  assertSays(
    report(faulty),
    "FAIL: capture.vcd",
    "error timing/tSDS",
    "Fix Put the data on the bus at least 100 ns before",
    "tSDS data set-up ≥ 100 ns 40 ns exact −60 ns",
    "limit ≥ 100 ns tSDS = 40 ns",
    "tR rise time ≤ 15 ns Needs analog data not measured",
    "Not checked",
  );
  assertSays(report(healthy), "PASS: capture.vcd", "Nothing in this capture calls for a change");
});

test("--strict turns a warning into a failing report", () => {
  const entry = withFindings([{ ...faulty.result.findings[0], severity: "warning" }]);
  assertSays(report(entry), "WARN: ");
  assertSays(htmlReport([entry], { strict: true }), "FAIL: ", "(--strict)");
});

test("a row that only its mean fails is explained by its mean, and no bar of it is drawn as failing", async () => {
  const board = new Board("i2c", { high: 1000, low: 1400, setup: 1000 });
  board.send([...commands(`${SET_UP.sh1106} AF`), ...data(new Array(128).fill(0x55))]);
  const page = report(await entryOf(board, sampledFile(board, 4e6)));
  assertSays(page, "≤ 400 kHz mean 416.7 kHz", "No single period proves this, for each is known only to ± 250 ns");
  assert.match(textOf(page), /limit ≥ [\d.]+ ms [\d,]+ periods = [\d.]+ ms/);
  assert.match(page, /data-histogram="[^"]*kHz[^"]*\[444\.44\d*,\d+,&quot;doubt/);
});

test("parallel data is drawn as a bus with its bytes", async () => {
  const board = new Board("8080").send(commands(SET_UP.sh1106)).send(commands("A7"), { setup: 20 });
  assert.match(textOf(report(await entryOf(board))), /CS D\/C WR RD D7–0 A6 A7 limit ≥ 40 ns tDS8 = 20 ns/);
});

test("the wrong driver's report shows both pictures, and folds the consequences under their cause", async () => {
  const page = report(await entryOf(new Board("spi4").send(boot(SET_UP.ssd1306Streaming, streamed(pattern(128, 64))))));
  assertSays(page, "As shown", "As meant, on the SSD1306", "never written in this capture");
  assert.match(page, /panel\/wrong-controller.*<details class="consequences">.*?<code>command\/undefined/);
});

test("a broken power step leads to its finding", async () => {
  const board = new Board("spi4", {}, { VDD: 0, VCC: 0 })
    .wait(MS)
    .set("VCC", 1)
    .wait(MS)
    .set("VDD", 1)
    .wait(200 * MS);
  board.send(boot(SET_UP.waveshare, pages(pattern(128, 128))));
  const page = report(await entryOf(board, undefined, "waveshare-sh1107"));
  const id = /<tr class="broken bad">.*?href="#([\w-]+)"><code>power\/vcc-before-vdd/.exec(page)?.[1];
  assert.match(page, new RegExp(`id="${id}"[^>]*><summary>.{0,60}<code>power/vcc-before-vdd`));
});

test("a waived finding shows its reason and marks its row, and hides no error that it caused", () => {
  const [first] = faulty.result.findings;
  const waived: Finding = {
    ...first,
    severity: "note",
    accepted: { kind: "waiver", reason: "Rev B fixes it", severity: "error" },
  };
  const timing = faulty.result.timing.map((row) =>
    row.status === "fail" ? { ...row, accepted: waived.accepted } : row,
  );
  assertSays(
    report({ ...faulty, result: { ...faulty.result, timing, findings: [waived] } }),
    "PASS: ",
    "Waived error Rev B fixes it",
    "fail waived",
  );
  const page = report(withFindings([{ ...first, rule: "spi/wrong-mode", causedBy: first.rule }, waived]));
  assert.doesNotMatch(page, /<details class="consequences"/);
  assertSays(page, "error spi/wrong-mode");
});

test("several captures have an index, those that do not pass first, and every link has its target", () => {
  const page = report(healthy, faulty, { file: "torn.sr", problem: "torn.sr: It is cut short.\nSave it again." });
  assertSays(page, "ERROR 3 captures 1 passed, 1 failed, 1 could not be checked", "Save it again.");
  assert.deepEqual(
    [...page.matchAll(/<th scope="row"><a href="#(capture-\d)"/g)].map(([, id]) => id),
    ["capture-3", "capture-2", "capture-1"],
  );
  const body = page.slice(page.indexOf("<body>"));
  const ids = [...body.matchAll(/ id="([^"]+)"/g)].map(([, id]) => id);
  assert.equal(new Set(ids).size, ids.length);
  for (const [, target] of body.matchAll(/href="#([^"]+)"/g)) assert.ok(ids.includes(target), target);
});

test("values are escaped, and markup is not escaped twice", () => {
  const inner = html`<b title="${`"'`}">${"<&>\u202e"}</b>`;
  assert.equal(html`<p>${[inner, false, 0]}</p>`.text, '<p><b title="&quot;&#39;">&lt;&amp;&gt;\\u202E</b>0</p>');
});

test("the policy allows the page's own script and style and no address, and the licence stays with chart.js", () => {
  const page = report(faulty);
  const hash = (tag: string) =>
    createHash("sha256")
      .update(new RegExp(`<${tag}>(.*?)</${tag}>`, "s").exec(page)?.[1] ?? "")
      .digest("base64");
  assert.ok(
    page.includes(
      `default-src 'none'; img-src data:; style-src 'sha256-${hash("style")}'; script-src 'sha256-${hash("script")}';`,
    ),
  );
  assert.match(page, /Chart\.js v\d[^/]*\/\/www\.chartjs\.org.*MIT License/s);
});

test("the same capture gives the same bytes", async () => {
  assert.equal(report(await entryOf(faultyBoard(), faulty.result.file)), report(faulty));
});

test("many captures stay under 3 MB, keep the failing one, and say what is left out", () => {
  const page = report(...new Array(1200).fill(healthy).map((entry) => ({ ...entry })), faulty);
  assert.ok(Buffer.byteLength(page) < 3e6);
  assert.match(textOf(page), /the details of [\d,]+ captures are left out, and the index lacks 201 of them/);
  assertSays(page, "rows that pass have no waveform", "tSDS = 40 ns");
});

test("frames that do not compress are thinned until they fit, and the first and last stay", () => {
  const frames = Array.from({ length: 256 }, (_, atS) => {
    const noise = createHash("shake128", { outputLength: 128 * 160 })
      .update(String(atS))
      .digest();
    return { atS, picture: { ...faulty.result.picture, height: 160, pixels: noise.map((byte) => byte & 15) } };
  });
  const page = report({ ...faulty, result: { ...faulty.result, frames } });
  const kept = replayDataIn(page)[0].frames.map(({ atS }) => atS);
  assert.ok(Buffer.byteLength(page) < 3e6);
  assert.deepEqual([kept.length > 64, kept[0], kept.at(-1)], [true, 0, 255]);
  assertSays(page, `Frames are left out: the player holds ${kept.length}`);
});

test("the command list marks its gaps, and the page says how much it holds", () => {
  const detail = { ...faulty.detail, commands: faulty.detail.commands.toSpliced(20, 30), commandTotal: 5000 };
  const page = report({ ...faulty, detail });
  const gaps = listItems(replayDataIn(page)[0]).filter(({ kind }) => kind === "gap");
  assert.equal(gaps[0].text, "30 lines left out");
  assertSays(page, `The list holds ${detail.commands.length} of 5,000 lines`);
});

test("the search takes words and bytes, also as C writes them", () => {
  const items = listItems(replayDataIn(report(faulty))[0]);
  const found = (query: string, problemsOnly = false) =>
    items.filter(matcher(query, problemsOnly)).map(({ bytes }) => bytes);
  assert.deepEqual(found("CONTRAST"), ["81 C0"]);
  assert.deepEqual(found("0xAD, 0x8B"), ["AD 8B"]);
  assert.deepEqual(found("ad"), ["AD 8B"]);
  assert.deepEqual(found("opcode", true), ["8D"]);
});
