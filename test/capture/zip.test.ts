import assert from "node:assert/strict";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { openInput } from "../../src/capture/input.ts";
import { Zip } from "../../src/capture/io/zip.ts";

/** Little-endian fields, each a width in bytes and a value, or text. */
function fields(...parts: (string | [number, number])[]): Buffer {
  const bytesOf = ([width, value]: [number, number]) =>
    Array.from({ length: width }, (_, at) => (value / 256 ** at) & 0xff);
  return Buffer.concat(
    parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : Buffer.from(bytesOf(part)))),
  );
}

test("a Zip64 archive with a comment is read", async () => {
  const WIDE: [number, number] = [4, 0xffffffff];
  const member = fields("PK\x03\x04", [22, 0], [2, 1], [2, 3], "a", "ext", "hello");
  const extra = fields([2, 0x5455], [2, 1], "t", [2, 1], [2, 24], [8, 5], [8, 5], [8, 0]);
  const entry = fields(
    "PK\x01\x02",
    [12, 0],
    [4, crc32("hello")],
    WIDE,
    WIDE,
    [2, 1],
    [2, extra.length],
    [10, 0],
    WIDE,
    "a",
  );
  const directoryBytes = entry.length + extra.length;
  const end64 = fields("PK\x06\x06", [8, 44], [12, 0], [8, 1], [8, 1], [8, directoryBytes], [8, member.length]);
  const locator = fields("PK\x06\x07", [4, 0], [8, member.length + directoryBytes], [4, 1]);
  const end = fields("PK\x05\x06", [4, 0], [2, 0xffff], [2, 0xffff], WIDE, WIDE, [2, 4], "note");
  const zip = await Zip.open(await openInput(Buffer.concat([member, entry, extra, end64, locator, end])));
  assert.equal(await zip.text("a"), "hello");
});
