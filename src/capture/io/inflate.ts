import { platform } from "#platform";
import { InputError } from "../../support/input-error.ts";
import type { ByteFile } from "../../support/platform.ts";
import { damaged } from "../problems.ts";
import { type Chunk, CutShort } from "./source.ts";

/** Inflates a whole gzip file, or a member of a zip. Throws `CutShort` after the last byte of a cut stream. */
export async function* inflate(
  file: ByteFile,
  member?: { name: string; start: number; end: number },
): AsyncGenerator<Chunk> {
  const { start, end } = member ?? { start: 0, end: file.size };
  let [given, used, hasEnded] = [0, 0, false];
  async function* packed() {
    for await (const bytes of file.read(start, end)) {
      given += bytes.length;
      yield bytes;
      used = given;
    }
    hasEnded = true;
  }
  try {
    for await (const bytes of platform.inflate(packed(), member ? "deflate-raw" : "gzip"))
      yield { bytes, progress: used / (end - start) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const place = member ? `member ${member.name}` : hasEnded ? `byte ${used}` : `bytes ${used} to ${given}`;
    throw hasEnded ? new CutShort(file.name, place) : damaged(file.name, place, "The compressed data is damaged.");
  }
}
