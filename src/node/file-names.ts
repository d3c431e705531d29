/** On Linux a file's name is any bytes, and one from an old archive or a scope's USB stick may not be UTF-8. */
import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, sep } from "node:path";
import { hex } from "../support/words.ts";

/** Node puts U+FFFD for such a byte in an argument, and a listing here has `%E4`. */
const STAND_IN = /\ufffd|%[89A-F][\dA-F]/;

function spelled(name: Buffer): string {
  if (isUtf8(name)) return name.toString();
  return name.toString("latin1").replace(/[\x80-\xff]/g, (byte) => `%${hex(byte.charCodeAt(0))}`);
}

/** The path as the system knows it. A name that could stand for several files finds none. */
export function onDisk(path: string): string | Buffer {
  if (!STAND_IN.test(path) || existsSync(path)) return path;
  const [folder, wanted] = [onDisk(dirname(path)), basename(path)];
  try {
    const names = readdirSync(folder, "buffer").filter((name) => [spelled(name), name.toString()].includes(wanted));
    return names.length === 1 ? Buffer.concat([Buffer.from(folder), Buffer.from(sep), names[0]]) : path;
  } catch {
    return path;
  }
}

export function entriesOf(folder: string): { name: string; isDirectory(): boolean }[] {
  const entries = readdirSync(onDisk(folder), { withFileTypes: true, encoding: "buffer" });
  return entries.map((entry) => ({ name: spelled(entry.name), isDirectory: () => entry.isDirectory() }));
}
