import assert from "node:assert/strict";
import { test } from "node:test";
import { printable } from "../../src/support/words.ts";

test("exactly Unicode's control, direction and line-break characters are made visible", () => {
  const characters = [...Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)), "😀"];
  assert.deepEqual(
    characters.filter((character) => printable(character) !== character),
    characters.filter((character) => /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/u.test(character)),
  );
});
