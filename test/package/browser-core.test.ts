import assert from "node:assert/strict";
import { test } from "node:test";
import { bundledForBrowser, CORE_FILES } from "./core-bundle.ts";

const importsOf = (files: string[]) => files.map((file) => `import "${file}";`).join("\n");

test("everything from support/ down to report/ bundles for a browser", async () => {
  const bundle = await bundledForBrowser(importsOf(CORE_FILES));
  assert.match(bundle, /src\/web\/platform\.ts/);
  assert.doesNotMatch(bundle, /\/\/ src\/node\//);
});

test("a front end for Node does not", async () => {
  await assert.rejects(bundledForBrowser(importsOf(["./src/project/targets.ts"])), /Could not resolve "node:/);
});
