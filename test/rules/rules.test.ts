import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { currentPages } from "../../scripts/manual-tables.ts";
import { analyze } from "../../src/analysis/analyze.ts";
import { RULE_IDS } from "../../src/diagnose/rule-list.ts";
import { analogFile } from "../support/analog.ts";
import { Board, commands } from "../support/board.ts";
import { exactFile, sampledFile } from "../support/run.ts";

const analog = (highV: Record<string, number>) => () =>
  analogFile(new Board("spi4", {}, { VDD: 1 }).send(commands("AE A6")), { rateHz: 100e6, rampNs: 40, highV });

function cutFile(bytes: number) {
  const file = sampledFile(new Board("spi4").send(commands("AE A6")), 24e6);
  writeFileSync(file, readFileSync(file).subarray(0, -bytes));
  return file;
}

/** Cases that are about the file, and not about the traffic. */
const FILE_CASES = {
  "power/rail-out-of-range": {
    vdd: undefined,
    severity: "error",
    says: /VDD was at 3.5 V; its operating range is 1.65 to 3.3 V/,
    fires: analog({ VDD: 3.5 }),
    near: analog({ VDD: 3.33 }),
  },
  "power/input-level": {
    vdd: undefined,
    severity: "error",
    says: /SCK is driven to 5 V/,
    fires: analog({ SCK: 5 }),
    near: analog({ SCK: 3.5 }),
  },
  "capture/truncated": { severity: "warning", says: /cut off/, fires: () => cutFile(5), near: () => cutFile(1) },
};

const caseFiles = readdirSync(new URL("cases", import.meta.url)).map((name) => import(`./cases/${name}`));
const ALL = Object.assign({}, ...(await Promise.all(caseFiles)).map(({ CASES }) => CASES), FILE_CASES);

for (const [rule, { fires, near, says, severity, rateHz, nearOptions, ...options }] of Object.entries(ALL)) {
  async function findingIn(made: Board | string, more = {}) {
    const file = typeof made === "string" ? made : rateHz ? sampledFile(made, rateHz) : exactFile(made);
    const { findings } = await analyze(file, {
      module: "ssd1306-128x64",
      vdd: 3.3,
      sampleRateHz: rateHz,
      ...options,
      ...more,
    });
    return { found: findings.find((finding) => finding.rule === rule), findings };
  }

  test(`${rule} fires, as the root cause, and says what to change`, async () => {
    const { found, findings } = await findingIn(fires());
    assert.ok(found, `found only ${findings.map((finding) => finding.rule)}`);
    assert.deepEqual([found.severity, found.causedBy], [severity, undefined]);
    assert.match(`${found.message} ${found.hint}`, says);
    assert.notEqual(found.source, "");
  });

  test(`${rule} lets a near miss pass`, async () => {
    assert.equal((await findingIn(near(), nearOptions)).found?.message, undefined);
  });
}

test("every rule has a case", () => {
  assert.deepEqual(Object.keys(ALL).sort(), [...RULE_IDS].sort());
});

test("the manual's tables are current, and hold every rule", async () => {
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
  for (const [path, text] of await currentPages(read)) assert.equal(read(path), text, "run npm run manual");
  for (const id of RULE_IDS) assert.ok(read("docs/rules.md").includes(`| \`${id}\` |`), id);
});
