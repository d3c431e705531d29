import { CHUNK_BYTES } from "../../kernels/shared/scanner-layout.ts";
import { u64At, viewOf } from "../../support/bytes.ts";
import type { InputError } from "../../support/input-error.ts";
import { damaged } from "../problems.ts";
import type { Chunk } from "./source.ts";

/** Reads little-endian fields from a stream. It must be closed. */
export class ByteReader {
  progress = 0;
  private offset = 0;
  private unread: Uint8Array = new Uint8Array();
  private readonly chunks: AsyncIterator<Chunk>;

  constructor(
    chunks: AsyncIterable<Chunk>,
    private readonly file: string,
    private readonly member?: string,
  ) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** Exactly `count` bytes, valid until the next are taken. */
  async take(count: number): Promise<Uint8Array> {
    if (count <= this.unread.length) return this.takeUpTo(count);
    const joined = new Uint8Array(count);
    for (let filled = 0; filled < count; ) {
      if (!(await this.hasMore())) throw this.damage("The data ends early: the file is cut off.");
      const piece = this.takeUpTo(count - filled);
      joined.set(piece, filled);
      filled += piece.length;
    }
    return joined;
  }

  /** Exactly `count` bytes, in pieces that are a multiple of eight long, except the last. */
  async *stream(count: number): AsyncGenerator<Chunk> {
    for (let left = count; left > 0; left -= CHUNK_BYTES) {
      yield { bytes: await this.take(Math.min(left, CHUNK_BYTES)), progress: this.progress };
    }
  }

  async skip(count: number): Promise<void> {
    for (let left = count; left > 0; left -= CHUNK_BYTES) await this.take(Math.min(left, CHUNK_BYTES));
  }

  async fields(count: number): Promise<DataView> {
    return viewOf(await this.take(count));
  }

  async u64(): Promise<number> {
    return u64At(await this.fields(8), 0);
  }

  async hasMore(): Promise<boolean> {
    while (this.unread.length === 0) {
      const next = await this.chunks.next();
      if (next.done) return false;
      this.unread = next.value.bytes;
      this.progress = next.value.progress;
    }
    return true;
  }

  damage(cause: string): InputError {
    return damaged(this.file, `${this.member ? `member ${this.member}, ` : ""}near byte ${this.offset}`, cause);
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private takeUpTo(count: number): Uint8Array {
    const taken = this.unread.subarray(0, count);
    this.unread = this.unread.subarray(taken.length);
    this.offset += taken.length;
    return taken;
  }
}

/** Runs `read` on a reader, and closes it. */
export async function withReader<T>(reader: ByteReader, read: (reader: ByteReader) => Promise<T>): Promise<T> {
  try {
    return await read(reader);
  } finally {
    await reader.close();
  }
}
