/**
 * All that the pipeline needs of its surroundings. It imports it as `#platform`, which package.json points at
 * node/platform.ts, or at web/platform.ts in a bundle for a browser. A path that cannot be read throws an `InputError`.
 */
export interface Platform {
  /** Says which shells a printed command will be pasted into. */
  isWindows: boolean;
  /** The path of one of the package's own files, such as `dist/kernels/vcd.wasm`. */
  packagePath(path: string): string;
  /** `other` is a pipe or a device. */
  kindOf(path: string): "file" | "folder" | "other" | undefined;
  /** The paths of a folder's entries, in no order. */
  list(folder: string): string[];
  /** A small file, whole. One of more than `mostBytes` is refused. */
  read(path: string, mostBytes?: number): Uint8Array<ArrayBuffer>;
  /** `-` is standard input. */
  open(path: string): Promise<ByteFile>;
  /** Stores content that arrives only in order, so that it can be read anywhere. */
  keep(name: string, content: AsyncIterable<Uint8Array>): Promise<ByteFile>;
  /** Asks for more input only once the last has proved sound, and yields all that came before a cut before it throws. */
  inflate(packed: AsyncIterable<Uint8Array>, container: "gzip" | "deflate-raw"): AsyncIterable<Uint8Array>;
  crc32(bytes: Uint8Array, before?: number): number;
}

/** Lends memory for the next chunk, which saves a reader from copying it there. A chunk may still lie elsewhere. */
export type Room = () => Uint8Array;

/** Named bytes with random access. */
export interface ByteFile {
  /** As the user named it. */
  name: string;
  size: number;
  /** Chunks of any length, each valid until the next is asked for. */
  read(start: number, end: number, room?: Room): AsyncIterable<Uint8Array>;
  /** Removes a temporary copy. */
  close?(): void;
}

const BLOB_CHUNK_BYTES = 1024 * 1024;

export function blobFile(name: string, blob: Blob): ByteFile {
  async function* read(start: number, end: number) {
    for (let at = start; at < end; at += BLOB_CHUNK_BYTES)
      yield new Uint8Array(await blob.slice(at, Math.min(end, at + BLOB_CHUNK_BYTES)).arrayBuffer());
  }
  return { name, size: blob.size, read };
}
