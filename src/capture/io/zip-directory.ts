/** A zip's list of members. Layout: PKWARE, APPNOTE.TXT, sections 4.3 and 4.5.3. */

import { latin1, u64At, viewOf } from "../../support/bytes.ts";
import type { ByteFile } from "../../support/platform.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { damaged } from "../problems.ts";
import { ByteReader, withReader } from "./byte-reader.ts";
import { decodeText } from "./encoding.ts";
import { plainChunks } from "./open-source.ts";

const [END_BYTES, LOCATOR_BYTES, END64_BYTES, ENTRY_BYTES, LOCAL_HEADER_BYTES] = [22, 20, 56, 46, 30];
const LONGEST_COMMENT = 0xffff;
const [ENTRY_MARK, LOCAL_HEADER_MARK] = [0x02014b50, 0x04034b50];
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64_FIELD = 0xffffffff;

export interface Member {
  name: string;
  size: number;
  packedSize: number;
  headerStart: number;
  deflated: boolean;
  checksum: number;
}

function broken({ name }: ByteFile, detail: string, place = "zip directory") {
  return damaged(name, place, `The archive is damaged or cut off (${detail}).`);
}

function readerOf(file: ByteFile, start: number, end: number): ByteReader {
  if (start < 0 || end > file.size) throw broken(file, "it points outside the file");
  return new ByteReader(plainChunks(file, start, end), file.name);
}

function bytesAt(file: ByteFile, start: number, count: number): Promise<Uint8Array> {
  return withReader(readerOf(file, start, start + count), (reader) => reader.take(count));
}

async function findDirectory(file: ByteFile): Promise<{ start: number; count: number }> {
  const tailBytes = Math.min(file.size, LOCATOR_BYTES + END_BYTES + LONGEST_COMMENT);
  const tail = await bytesAt(file, file.size - tailBytes, tailBytes);
  const [text, view] = [latin1(tail), viewOf(tail)];
  const end = text.lastIndexOf("PK\x05\x06", tailBytes - END_BYTES);
  if (end < 0) throw broken(file, "its directory is missing");
  if (!text.startsWith("PK\x06\x07", end - LOCATOR_BYTES))
    return { count: view.getUint16(end + 10, true), start: view.getUint32(end + 16, true) };
  const end64 = viewOf(await bytesAt(file, u64At(view, end - LOCATOR_BYTES + 8), END64_BYTES));
  return { count: u64At(end64, 32), start: u64At(end64, 48) };
}

/** Sizes and offsets that do not fit their fields follow in the extra field with the id 1, in the same order. */
function widened(values: number[], extra: DataView): number[] {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== 1) at += 4 + extra.getUint16(at + 2, true);
  return values.map((value) => {
    if (value !== IN_ZIP64_FIELD || at + 12 > extra.byteLength) return value;
    at += 8;
    return u64At(extra, at - 4);
  });
}

async function readEntry(file: ByteFile, reader: ByteReader): Promise<Member> {
  const entry = await reader.fields(ENTRY_BYTES);
  if (entry.getUint32(0, true) !== ENTRY_MARK) throw broken(file, "an entry has no signature");
  const [flags, method, nameBytes, extraBytes, commentBytes] = [8, 10, 28, 30, 32].map((at) =>
    entry.getUint16(at, true),
  );
  const [checksum, ...narrow] = [16, 24, 20, 42].map((at) => entry.getUint32(at, true));
  const name = decodeText(await reader.take(nameBytes)).replaceAll("\\", "/");
  const [size, packedSize, headerStart] = widened(narrow, await reader.fields(extraBytes));
  await reader.skip(commentBytes);
  if (flags & 1 || (method !== STORED && method !== DEFLATED))
    throw broken(file, `${name} is encrypted or packed in an unknown way`);
  return { name, size, packedSize, headerStart, deflated: method === DEFLATED, checksum };
}

export async function listMembers(file: ByteFile): Promise<Map<string, Member>> {
  const { start, count } = await findDirectory(file);
  if (count > LIMITS.zipMembers) throw pastLimit(file.name, `It has ${count} members`);
  const members = new Map<string, Member>();
  let [expanded, packed] = [0, 0];
  await withReader(readerOf(file, start, Math.max(start, file.size)), async (reader) => {
    for (let index = 0; index < count; index++) {
      const member = await readEntry(file, reader);
      members.set(member.name, member);
      expanded += member.size;
      packed += member.packedSize;
    }
  });
  if (expanded > LIMITS.expandedBytes) throw pastLimit(file.name, "It expands to more than 64 GB");
  if (packed > file.size) throw broken(file, "its members overlap");
  return members;
}

/** Where a member's packed bytes lie. */
export async function rangeOf(file: ByteFile, { name, headerStart, packedSize }: Member) {
  const header = viewOf(await bytesAt(file, headerStart, LOCAL_HEADER_BYTES));
  if (header.getUint32(0, true) !== LOCAL_HEADER_MARK) throw broken(file, "it has no signature", `member ${name}`);
  const start = headerStart + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
  return { name, start, end: Math.min(file.size, start + packedSize) };
}
