import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { builtInModules } from "../../src/catalog/catalog.ts";
import { commandFit, couldReach } from "../../src/identify/command-fit.ts";
import { gainsFromOneSwap } from "../../src/identify/wiring/bit-order.ts";

const controllers = [...new Set((await builtInModules()).map(({ controller }) => controller))];

test("the quick bound never rules out a fit that the bytes have", () => {
  const byte = fc.oneof(fc.nat(255), fc.nat(31), fc.integer({ min: 0xb0, max: 0xb4 }), fc.constantFrom(0xa8, 0x3f));
  const property = fc.property(fc.array(byte, { maxLength: 32 }), (bytes) =>
    couldReach(commandFit(bytes, controllers), controllers)(bytes),
  );
  fc.assert(property, { seed: 1306, numRuns: 500 });
  assert.equal(couldReach(10, controllers)([0xae, 0xaf]), false);
});

test("a set-up gains from a swap only when two of its lines are swapped", () => {
  assert.equal(gainsFromOneSwap([0xae, 0xd5, 0x80, 0xa8, 0x3f, 0x8d, 0x14, 0xa1, 0xc8, 0xaf], controllers, 3), false);
  // D0 and D7.
  assert.equal(gainsFromOneSwap([0x2f, 0xd5, 0x01, 0x29, 0xbe, 0x8d, 0x14, 0xa1, 0x49, 0xaf], controllers, 3), true);
});
