import { closeSync, createReadStream, openSync, readFileSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { CHUNK_BYTES } from "../kernels/shared/scanner-layout.ts";
import { InputError } from "../support/input-error.ts";
import type { ByteFile, Platform, Room } from "../support/platform.ts";
import { entriesOf, onDisk } from "./file-names.ts";
import { spool } from "./spool.ts";

/** How long signals, keys and timers may have to wait for a read. */
const TURN_MS = 15;

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file.",
  ENOTDIR: "There is no such file.",
  EACCES: "Permission to read it was denied.",
  EISDIR: "This is a folder.",
  ENOSPC: "The disk has no room for a temporary copy.",
};

/** Turns the operating system's refusal into an `InputError`, and returns any other error as it is. */
export function explainSystemError(file: string, error: unknown): unknown {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  const cause = CAUSES[String(error.code)] ?? `It cannot be read (${error.code}).`;
  return new InputError({ file, cause, wayOut: "Check the path, and that you may read the file." });
}

function explained<T>(file: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw explainSystemError(file, error);
  }
}

export function kindOf(path: string): ReturnType<Platform["kindOf"]> {
  try {
    const stats = statSync(onDisk(path));
    return stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other";
  } catch {
    return undefined;
  }
}

export function list(folder: string): string[] {
  return explained(folder, () => entriesOf(folder)).map(({ name }) => join(folder, name));
}

export function read(path: string, mostBytes?: number): Uint8Array<ArrayBuffer> {
  return explained(path, () => {
    if (mostBytes === undefined || statSync(onDisk(path)).size <= mostBytes) return readFileSync(onDisk(path));
    const cause = `It has more than the ${mostBytes} bytes that such a file may have.`;
    throw new InputError({ file: path, cause, wayOut: "Check that this is the file you meant." });
  });
}

/** A capture is read more than once, so whatever arrives through a pipe is first saved. */
export async function open(path: string): Promise<ByteFile> {
  if (path === "-") {
    if (!process.stdin.isTTY) return keep("standard input", process.stdin);
    throw new InputError({ cause: "Standard input is a terminal.", wayOut: "Pipe a capture in, or name a file." });
  }
  const stats = explained(path, () => statSync(onDisk(path)));
  if (!stats.isFIFO() && !stats.isSocket()) return diskFile(path, path, stats.size);
  const pipe = { [Symbol.asyncIterator]: () => createReadStream(path).iterator() };
  return keep(path, path === "/dev/stdin" ? process.stdin : pipe);
}

export async function keep(name: string, content: AsyncIterable<Uint8Array>): Promise<ByteFile> {
  const { path, size, remove } = await spool(content).catch((error) => {
    throw explainSystemError(name, error);
  });
  return { ...diskFile(name, path, size), close: remove };
}

/** The system reads ahead by itself, and a round trip to another thread takes longer than a read does. */
function diskFile(name: string, path: string, size: number): ByteFile {
  async function* read(start: number, end: number, room?: Room) {
    const file = explained(name, () => openSync(onDisk(path), "r"));
    let own: Uint8Array | undefined;
    let turnStart = Date.now();
    try {
      for (let position = start; position < end; ) {
        if (!room) own ??= Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, end - start));
        const buffer = own ?? (room as Room)();
        const length = explained(name, () =>
          readSync(file, buffer, 0, Math.min(buffer.length, end - position), position),
        );
        if (length === 0) return;
        position += length;
        yield buffer.subarray(0, length);
        if (Math.abs(Date.now() - turnStart) < TURN_MS) continue;
        await new Promise((resolve) => setImmediate(resolve));
        turnStart = Date.now();
      }
    } finally {
      closeSync(file);
    }
  }
  return { name, size, read };
}
