import assert from "node:assert/strict";
import { test } from "node:test";
import { githubLog } from "../../src/report/github.ts";

const logOf = (count: number) =>
  githubLog(
    Array.from({ length: count }, (_, at) => ({ path: `${at}.sr`, file: `${at}.sr`, problem: "Empty." })),
    false,
    String,
  );

test("the tenth annotation of a level says how many GitHub hides, and the log keeps all", () => {
  assert.doesNotMatch(logOf(10).join(), /more/);
  const lines = logOf(11);
  assert.match(lines[9], /^::error title=2 more errors::GitHub shows only 10/);
  assert.equal(lines.filter((line) => line.includes("file=")).length, 11);
});
