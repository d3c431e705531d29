/**
 * Node's streams give zlib fresh memory for every chunk, which costs more than inflating idle samples does.
 * The handle below them can be lent one buffer. It is not documented, so callers keep the stream to fall back on.
 */
import type { Transform } from "node:stream";
import { constants } from "node:zlib";
import { CHUNK_BYTES } from "../../kernels/shared/scanner-layout.ts";
import { ownRoom, type Room } from "./source.ts";
import { letOthersRun } from "./turns.ts";

export interface ZlibInternals extends Transform {
  bytesWritten: number;
  _handle: {
    writeSync(
      flush: number,
      input: Buffer,
      from: number,
      length: number,
      output: Buffer,
      to: number,
      room: number,
    ): void;
  };
  /** After a write: the room that is left, and the input that is left. */
  _writeState: Uint32Array;
}

export function hasInternals(stream: Transform): stream is ZlibInternals {
  const { _handle, _writeState } = stream as Partial<ZlibInternals>;
  return typeof _handle?.writeSync === "function" && _writeState instanceof Uint32Array;
}

async function* thenNothing(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield* chunks;
  yield Buffer.alloc(0);
}

/** Yields chunks that are valid until the next is asked for. Throws zlib's error after all that came before it. */
export async function* inflateInPlace(
  stream: ZlibInternals,
  packed: AsyncIterable<Buffer>,
  nextOutput: Room = ownRoom(CHUNK_BYTES),
): AsyncGenerator<Buffer> {
  let output = nextOutput();
  let filled = 0;
  stream.on("error", () => {});
  for await (const input of thenNothing(packed)) {
    const flush = input.length > 0 ? constants.Z_NO_FLUSH : constants.Z_FINISH;
    let left = input.length;
    for (;;) {
      stream._handle.writeSync(flush, input, input.length - left, left, output, filled, output.length - filled);
      if (stream.errored) break;
      const [room, unread] = stream._writeState;
      stream.bytesWritten += left - unread;
      left = unread;
      filled = output.length - room;
      if (room > 0) break;
      yield output;
      output = nextOutput();
      filled = 0;
      await letOthersRun();
    }
    // Input that is left over follows the end of the data.
    if (stream.errored || left > 0) break;
  }
  if (filled > 0) yield output.subarray(0, filled);
  if (stream.errored) throw stream.errored;
}
