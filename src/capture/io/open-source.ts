import type { ByteFile, Room } from "../../support/platform.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { toUtf8 } from "./encoding.ts";
import { inflate } from "./inflate.ts";
import { type Chunk, CutShort, type Source } from "./source.ts";

const HEAD_BYTES = 64 * 1024;

export async function openSource(file: ByteFile): Promise<Source> {
  const stored = await readHead(plainChunks(file, 0, Math.min(file.size, HEAD_BYTES + 1)));
  const gzipped = stored.head[0] === 0x1f && stored.head[1] === 0x8b;
  const unpacked = (room?: Room) => (gzipped ? gunzippedChunks(file) : plainChunks(file, 0, file.size, room));
  const start = gzipped ? await readHead(unpacked()) : stored;
  const convert = toUtf8(start.head);
  const chunks = convert ? (room?: Room) => convert(unpacked(room)) : unpacked;
  return { name: file.name, file, gzipped, chunks, ...(convert ? await readHead(chunks()) : start) };
}

export async function* plainChunks(file: ByteFile, start: number, end: number, room?: Room): AsyncGenerator<Chunk> {
  let done = 0;
  for await (const bytes of file.read(start, end, room)) {
    done += bytes.length;
    yield { bytes, progress: done / (end - start) };
  }
}

async function* gunzippedChunks(file: ByteFile): AsyncGenerator<Chunk> {
  let expanded = 0;
  for await (const chunk of inflate(file)) {
    expanded += chunk.bytes.length;
    if (expanded > LIMITS.expandedBytes) throw pastLimit(file.name, "It expands to more than 64 GB");
    yield chunk;
  }
}

async function readHead(chunks: AsyncIterable<Chunk>): Promise<Pick<Source, "head" | "headIsWhole">> {
  const head = new Uint8Array(HEAD_BYTES);
  let length = 0;
  try {
    for await (const { bytes } of chunks) {
      head.set(bytes.subarray(0, HEAD_BYTES - length), length);
      length += bytes.length;
      if (length > HEAD_BYTES) return { head, headIsWhole: false };
    }
  } catch (error) {
    if (!(error instanceof CutShort) || length === 0) throw error;
    return { head: head.subarray(0, length), headIsWhole: false };
  }
  return { head: head.subarray(0, length), headIsWhole: true };
}
