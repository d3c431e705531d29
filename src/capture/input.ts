import { platform } from "#platform";
import { CHUNK_BYTES } from "../kernels/shared/scanner-layout.ts";
import { type ByteFile, blobFile } from "../support/platform.ts";

/**
 * A path (`-` is standard input), a file's bytes, or a `Blob`, which is read piece by piece. A name shows in results
 * and messages, and tells the channel of a Logic 2 `digital_N.bin`.
 */
export type CaptureInput = string | Uint8Array | (Blob & { name?: string }) | { name: string; bytes: Uint8Array };

export function nameOf(input: CaptureInput): string {
  return typeof input === "string" ? input : ("name" in input && input.name) || "capture";
}

export async function openInput(input: CaptureInput): Promise<ByteFile> {
  if (typeof input === "string") return platform.open(input);
  const name = nameOf(input);
  if ("size" in input) return blobFile(name, input);
  const bytes = "length" in input ? input : input.bytes;
  async function* read(start: number, end: number) {
    for (let at = start; at < end; at += CHUNK_BYTES) yield bytes.subarray(at, Math.min(end, at + CHUNK_BYTES));
  }
  return { name, size: bytes.length, read };
}
