import { LIMITS, pastLimit } from "../limits.ts";
import { toUtf8 } from "./encoding.ts";
import { type FileRange, fileChunks } from "./file-chunks.ts";
import { type Chunk, CutShort, type Room, type Source } from "./source.ts";

const HEAD_BYTES = 64 * 1024;

export async function openSource(name: string, path: string, size: number): Promise<Source> {
  const range = { name, path, start: 0, end: size };
  const stored = await readHead(plainChunks({ ...range, end: Math.min(size, HEAD_BYTES + 1) }));
  const gzipped = stored.head[0] === 0x1f && stored.head[1] === 0x8b;
  const unpacked = (room?: Room) => (gzipped ? gunzippedChunks(range, room) : plainChunks(range, room));
  const start = gzipped ? await readHead(unpacked()) : stored;
  const convert = toUtf8(start.head);
  const chunks = convert ? (room?: Room) => convert(unpacked(room)) : unpacked;
  return { name, path, size, gzipped, chunks, ...(convert ? await readHead(chunks()) : start) };
}

export async function* plainChunks(range: FileRange, room?: Room): AsyncGenerator<Chunk> {
  let done = 0;
  for await (const bytes of fileChunks(range, room)) {
    done += bytes.length;
    yield { bytes, progress: done / (range.end - range.start) };
  }
}

async function* gunzippedChunks(range: FileRange, room?: Room): AsyncGenerator<Chunk> {
  const { inflate } = await import("./inflate.ts");
  let expanded = 0;
  for await (const chunk of inflate(range, "gzip", { room })) {
    expanded += chunk.bytes.length;
    if (expanded > LIMITS.expandedBytes) throw pastLimit(range.name, "It expands to more than 64 GB");
    yield chunk;
  }
}

async function readHead(chunks: AsyncIterable<Chunk>): Promise<Pick<Source, "head" | "headIsWhole">> {
  const head = Buffer.allocUnsafe(HEAD_BYTES);
  let length = 0;
  try {
    for await (const { bytes } of chunks) {
      const copied = bytes.copy(head, length);
      length += copied;
      if (copied < bytes.length) return { head, headIsWhole: false };
    }
  } catch (error) {
    if (!(error instanceof CutShort) || length === 0) throw error;
    return { head: head.subarray(0, length), headIsWhole: false };
  }
  return { head: head.subarray(0, length), headIsWhole: true };
}
