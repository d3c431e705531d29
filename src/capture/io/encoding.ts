import { latin1, utf8 } from "../../support/bytes.ts";
import type { Chunk } from "./source.ts";

const STRICT_UTF8 = new TextDecoder("utf-8", { fatal: true });

type Conversion = (chunks: AsyncIterable<Chunk>) => AsyncIterable<Chunk>;

/** How to turn content that starts with `head` into plain UTF-8, or nothing if it needs no change. */
export function toUtf8(head: Uint8Array): Conversion | undefined {
  const mark = latin1(head, 0, 3);
  if (mark === "\xef\xbb\xbf") return withoutMark;
  if (mark.startsWith("\xff\xfe") || looksWide(head, 0)) return (chunks) => transcode(chunks, "utf-16le");
  if (mark.startsWith("\xfe\xff") || looksWide(head, 1)) return (chunks) => transcode(chunks, "utf-16be");
  return undefined;
}

/** UTF-16 without a mark: every format starts in ASCII, so every other byte is zero. */
function looksWide(head: Uint8Array, lowByte: number): boolean {
  const start = head.subarray(0, 8);
  return start.length === 8 && start.every((byte, at) => (at % 2 === lowByte) === (byte !== 0));
}

async function* withoutMark(chunks: AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
  let skip = 3;
  for await (const { bytes, progress } of chunks) {
    yield { bytes: bytes.subarray(skip), progress };
    skip = Math.max(0, skip - bytes.length);
  }
}

async function* transcode(chunks: AsyncIterable<Chunk>, encoding: string): AsyncGenerator<Chunk> {
  const decoder = new TextDecoder(encoding);
  for await (const { bytes, progress } of chunks) {
    yield { bytes: utf8(decoder.decode(bytes, { stream: true })), progress };
  }
}

/** Text that is not UTF-8 is in some legacy code page. Only names can be affected, and Latin-1 keeps them distinct. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return latin1(bytes);
  }
}
