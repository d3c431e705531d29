import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { passes } from "../../src/analysis/result.ts";
import { vcd } from "../capture/writers/text.ts";
import { Board } from "../support/board.ts";
import { boot, pages, pattern, SET_UP } from "../support/firmware.ts";
import { checked, clockedAt, findingsOf, GOOD, onlyResult, project, UNDEFINED_TWICE, UNSETTLED } from "./helpers.ts";

const waive = (fields: string) => `  waive: [{ ${fields}, reason: Agreed with the supplier. }]`;
const check = (capture: string, ...lines: string[]) => onlyResult(project({ "a.vcd": capture }, ...lines));
const expecting = (rules: string) => `captures: [{ file: a.vcd, expect: [${rules}] }]`;

test("a waiver holds up to its bound, as a period or as a frequency", async () => {
  for (const bound of ["min: 80ns", "min: 0.08 µs", "max: 12.5MHz"]) {
    const line = waive(`rule: timing/tcycle, ${bound}`);
    const held = await check(clockedAt(80), line);
    assert.deepEqual(held.findings[0].accepted, {
      kind: "waiver",
      reason: "Agreed with the supplier.",
      severity: "error",
    });
    assert.equal(held.timing.find(({ status }) => status === "fail")?.accepted?.kind, "waiver");
    assert.ok(passes(held, true));
    const worse = await check(clockedAt(79), line);
    assert.deepEqual(findingsOf(worse), ["error ci/waiver-exceeded", "error timing/tcycle"]);
    assert.match(worse.findings[0].message, /reads (79 ns|12\.66 MHz) at its worst/);
    assert.ok(worse.timing.every(({ accepted }) => !accepted));
  }
});

test("a waived clock does not waive the rows that it shortens", async () => {
  const result = await check(clockedAt(36), waive("rule: timing/tcycle, min: 36ns"));
  assert.deepEqual(findingsOf(result).sort(), [
    "error timing/tCLKH",
    "error timing/tCLKL",
    "note timing/tcycle (waiver)",
  ]);
  assert.ok(result.findings.every(({ causedBy }) => !causedBy));
  assert.equal(result.findings[0].severity, "error");
});

test("a waiver covers the lesser consequences of its finding", async () => {
  const shifted = vcd(new Board("spi4").send(boot(SET_UP.sh1106, pages(pattern(128, 64)))).wave());
  const folder = project({ "a.vcd": shifted }, waive("rule: panel/column-offset"));
  assert.deepEqual(findingsOf(await onlyResult(folder, { module: "sh1106-128x64" })), [
    "note panel/column-offset (waiver)",
    "note power/unwritten-ram-shown (waiver)",
  ]);
});

test("no waiver passes a bus on which nothing reached the display", async () => {
  const unanswered = vcd(new Board("i2c", { address: 0x78, nack: true }).send(boot(SET_UP.ssd1306Short, [])).wave());
  const waived = await check(unanswered, waive("rule: i2c/wrong-address"));
  assert.deepEqual(findingsOf(waived), ["error capture/no-traffic", "note i2c/wrong-address (waiver)"]);
  assert.ok(passes(await check(unanswered, expecting("i2c/wrong-address"))));
});

test("maxCount bounds a waiver of any rule", async () => {
  assert.ok(passes(await check(UNDEFINED_TWICE, waive("rule: command/undefined, maxCount: 2")), true));
  const result = await check(UNDEFINED_TWICE, waive("rule: command/undefined, maxCount: 1"));
  assert.equal(findingsOf(result)[0], "error ci/waiver-exceeded");
});

test("a waiver settles an inconclusive row for --strict, within its bound", async () => {
  const unsettled = (await check(UNSETTLED)).timing.filter(({ status }) => status === "inconclusive");
  const waivers = (tcycleNs: number) =>
    `  waive: [${unsettled.map(({ symbol }) => `{ rule: timing/${symbol}, min: ${symbol === "tcycle" ? tcycleNs : 0}ns, reason: r }`)}]`;
  const quiet = "  severity: { capture/undersampled: note }";
  assert.ok(passes(await check(UNSETTLED, quiet, waivers(100)), true));
  const beyond = await check(UNSETTLED, quiet, waivers(101));
  assert.deepEqual([passes(beyond), passes(beyond, true)], [true, false]);
});

test("a shared waiver is stale only when no capture needs it, and is reported once", async () => {
  const line = waive("rule: command/undefined");
  const stale = async (path: string) =>
    (await checked(path)).results.flatMap(({ findings }) => findings.filter(({ rule }) => rule === "ci/stale-waiver"));
  const needed = project({ "a.vcd": GOOD, "b.vcd": UNDEFINED_TWICE }, line);
  assert.deepEqual(await stale(needed), []);
  assert.deepEqual(await stale(join(needed, "a.vcd")), []);
  assert.deepEqual(await stale(project({ "a.vcd": GOOD, "b.vcd": "damaged" }, line)), []);
  const [finding, ...more] = await stale(project({ "a.vcd": GOOD, "b.vcd": GOOD }, line));
  assert.deepEqual([finding.severity, more], ["warning", []]);
  assert.match(finding.source, /panelscope\.yaml, line 4, field defaults\.waive\[0\]$/);
});

test("a capture's own waiver is stale even when it is checked alone", async () => {
  const folder = project(
    { "a.vcd": GOOD },
    "  severity: { ci/stale-waiver: error }",
    "captures:",
    "- file: a.vcd",
    waive("rule: i2c/spike"),
  );
  assert.deepEqual(findingsOf(await onlyResult(join(folder, "a.vcd"))), ["error ci/stale-waiver"]);
});

test("an expected finding passes with its consequences, and its absence fails", async () => {
  const bad = await check(clockedAt(36), expecting("timing/tcycle"));
  assert.deepEqual(
    bad.findings.map(({ accepted }) => accepted?.kind),
    ["expected", "expected", "expected"],
  );
  assert.ok(passes(bad, true));
  assert.deepEqual(findingsOf(await check(GOOD, expecting("timing/tcycle"))), ["error ci/missing-finding"]);
  assert.ok(!passes(await check(clockedAt(80), expecting("command/undefined"))));
});

test("a severity replaces the rule's own, and leaves its consequences theirs", async () => {
  assert.deepEqual(findingsOf(await check(UNDEFINED_TWICE, "  severity: { command/undefined: error }")), [
    "error command/undefined",
  ]);
  const lowered = await check(clockedAt(36), "  severity: { timing/tcycle: warning }");
  assert.deepEqual(
    lowered.findings.map(({ severity, causedBy }) => [severity, causedBy]),
    [
      ["error", undefined],
      ["error", undefined],
      ["warning", undefined],
    ],
  );
});
