/**
 * A digital channel of a `.sal` session: chunks of run lengths. Saleae does not document the layout. It was worked
 * out on real sessions, so other versions are refused, and every chunk must add up to its stated length.
 */

import { u64At } from "../../support/bytes.ts";
import type { ByteReader } from "../io/byte-reader.ts";
import { LIMITS } from "../limits.ts";
import { isPlausibleRate } from "../sample-rate.ts";
import { DIGITAL_MEMBER, needsExport, readPreamble } from "./preamble.ts";

const INDEX_ENTRY_BYTES = 20;

export interface RunHeader {
  version: number;
  rateHz: number;
  /** A trimmed capture keeps whole chunks, so it holds samples outside this range. */
  trimStart?: number;
  trimEnd?: number;
  chunkCount: number;
}

interface RunChunk {
  start: number;
  end: number;
  level: number;
  runs: Uint8Array;
}

export async function readRunHeader(reader: ByteReader, file: string): Promise<RunHeader> {
  const { version, type } = await readPreamble(reader);
  if (type !== DIGITAL_MEMBER || version < 1 || version > 3) {
    throw needsExport(file, `Its channel data has version ${version} and type ${type}, which is not a known layout.`);
  }
  // A flag, the rate, and the time of day in two parts.
  const rateHz = (await reader.fields(25)).getFloat64(1, true);
  if (!isPlausibleRate(rateHz)) throw reader.damage(`Its sample rate is given as ${rateHz} Hz.`);
  const optional = async () => ((await reader.take(1))[0] === 1 ? reader.u64() : undefined);
  return { version, rateHz, trimStart: await optional(), trimEnd: await optional(), chunkCount: await reader.u64() };
}

/** The sample at which the part of a channel that Logic shows begins. */
export async function readExtent(reader: ByteReader, file: string): Promise<RunHeader & { firstSample: number }> {
  const header = await readRunHeader(reader, file);
  if (header.chunkCount === 0) throw reader.damage("The channel holds no samples.");
  return { ...header, firstSample: Math.max(header.trimStart ?? 0, await reader.u64()) };
}

export async function readChunk(reader: ByteReader, version: number): Promise<RunChunk> {
  const fields = await reader.fields(version === 1 ? 48 : 26);
  const [start, end, byteCount] = [0, 8, fields.byteLength - 8].map((at) => u64At(fields, at));
  if (byteCount > LIMITS.salChunkBytes) throw reader.damage("A chunk claims to be larger than 64 MB.");
  if (version > 1) return { start, end, level: fields.getUint16(16, true), runs: await reader.take(byteCount) };

  // Version 1 keeps the starting level in an index that follows the runs.
  const runs = new Uint8Array(await reader.take(byteCount));
  const entryCount = await reader.u64();
  if (entryCount === 0) throw reader.damage("A chunk has no starting level.");
  const level = (await reader.fields(INDEX_ENTRY_BYTES)).getUint32(16, true);
  await reader.skip((entryCount - 1) * INDEX_ENTRY_BYTES);
  return { start, end, level, runs };
}
