/** Each folder here holds files as one release read or wrote them. They are never edited. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { packagePath } from "../../src/node/package-root.ts";
import { panelscope } from "../support/run.ts";

/** Every field's path, with its type. */
function shapeOf(value: unknown, path = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => shapeOf(item, `${path}[]`));
  if (typeof value !== "object" || value === null) return [`${path}: ${value === null ? "null" : typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => shapeOf(item, `${path}.${key}`));
}

const factsOf = ({ file, module, bus, vdd, picture, traffic, timing, findings }) => ({
  ...{ file, module, bus, vdd, rows: picture.rows, dataBytes: traffic.dataBytes },
  timing: timing.map(({ symbol, limit, status }) => [symbol, limit, status]),
  accepted: findings
    .filter(({ accepted }) => accepted)
    .map(({ rule, severity, accepted }) => [rule, severity, accepted.reason]),
});

for (const release of ["0.1.0"]) {
  const folder = packagePath("test", "released", release);
  const then = JSON.parse(readFileSync(`${folder}/result.json`, "utf8"));
  const run = panelscope(["check", ".", "--format", "json"], { cwd: folder });

  test(`the panelscope.yaml, module file and expected picture of ${release} mean what they did`, () => {
    assert.equal(run.status, 0, run.stderr);
    assert.deepEqual(JSON.parse(run.stdout).captures.map(factsOf), then.captures.map(factsOf));
  });

  test(`the result still has every field that ${release} wrote`, () => {
    const now = new Set(shapeOf(JSON.parse(run.stdout)));
    assert.deepEqual(
      [...new Set(shapeOf(then))].filter((field) => !now.has(field)),
      [],
    );
  });
}
