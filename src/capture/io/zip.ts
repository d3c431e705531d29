import { closeSync, openSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";
import yauzl from "yauzl";
import { InputError } from "../../support/input-error.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { damaged } from "../problems.ts";
import { decodeText } from "./encoding.ts";
import { inflate } from "./inflate.ts";
import { plainChunks } from "./open-source.ts";
import type { Chunk, Room, Source } from "./source.ts";

export interface Member {
  name: string;
  size: number;
  packedStart: number;
  packedSize: number;
  deflated: boolean;
  checksum: number;
}

/** A zip file's members. It keeps no file open. */
export class Zip {
  private constructor(
    private readonly source: Source,
    readonly members: ReadonlyMap<string, Member>,
  ) {}

  static async open(source: Source): Promise<Zip> {
    try {
      return new Zip(source, await listMembers(source));
    } catch (error) {
      if (error instanceof InputError) throw error;
      const detail = (error as Error).message.split(". ")[0];
      throw damaged(source.name, "zip directory", `The archive is damaged or cut off (${detail}).`);
    }
  }

  get name(): string {
    return this.source.name;
  }

  member(name: string): Member {
    const member = this.members.get(name);
    if (!member) throw damaged(this.name, `member ${name}`, "It is missing from the archive.");
    return member;
  }

  /** The members called `prefix` and a number, in numeric order. A gap in the numbers would be a gap in time. */
  series(prefix: string, firstNumber: number): Member[] {
    const names = [...this.members.keys()];
    const count = names.filter((name) => name.startsWith(prefix) && /^\d+$/.test(name.slice(prefix.length))).length;
    return Array.from({ length: Math.max(count, 1) }, (_, index) => this.member(prefix + (firstNumber + index)));
  }

  async text(name: string): Promise<string> {
    const member = this.member(name);
    if (member.size > LIMITS.zipSettingsBytes) {
      throw pastLimit(this.name, "The settings expand to more than 16 MB", `member ${name}`);
    }
    const pieces: Buffer[] = [];
    for await (const { bytes } of this.read([member])) pieces.push(Buffer.from(bytes));
    return decodeText(Buffer.concat(pieces));
  }

  /** The content of several members as one stream, checked against their sizes and checksums. */
  async *read(members: Member[], room?: Room): AsyncGenerator<Chunk> {
    const total = members.reduce((sum, member) => sum + member.size, 0);
    let done = 0;
    for (const member of members) {
      const end = done + member.size;
      let checksum = 0;
      for await (const { bytes } of this.unpack(member, room)) {
        done += bytes.length;
        if (done > end) break;
        checksum = crc32(bytes, checksum);
        // Checking before the last chunk goes out also protects a reader that stops at the end of its data.
        if (done === end && checksum !== member.checksum) break;
        yield { bytes, progress: done / total };
      }
      if (done !== end || checksum !== member.checksum) {
        throw damaged(this.name, `member ${member.name}`, "Its content does not match its size and checksum.");
      }
    }
  }

  private unpack(member: Member, room?: Room): AsyncIterable<Chunk> {
    const { name, path } = this.source;
    const range = { name, path, start: member.packedStart, end: member.packedStart + member.packedSize };
    return member.deflated ? inflate(range, "raw", { place: `member ${member.name}`, room }) : plainChunks(range, room);
  }
}

/** Each member takes three small reads, and a round trip to another thread takes far longer than one of them. */
class DirectReader extends yauzl.RandomAccessReader {
  constructor(private readonly file: number) {
    super();
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null, bytesRead?: number) => void,
  ): void {
    try {
      process.nextTick(done, null, readSync(this.file, buffer, offset, length, position));
    } catch (error) {
      process.nextTick(done, error);
    }
  }
}

async function listMembers(source: Source): Promise<Map<string, Member>> {
  const file = openSync(source.path, "r");
  try {
    const archive = await yauzl.fromRandomAccessReaderPromise(new DirectReader(file), source.size);
    if (archive.entryCount > LIMITS.zipMembers) throw pastLimit(source.name, `It has ${archive.entryCount} members`);
    const members = new Map<string, Member>();
    let expanded = 0;
    let packed = 0;
    for await (const entry of archive.eachEntry()) {
      expanded += entry.uncompressedSize;
      packed += entry.compressedSize;
      if (expanded > LIMITS.expandedBytes) throw pastLimit(source.name, "It expands to more than 64 GB");
      if (packed > source.size) throw new Error("its members overlap");
      if (!entry.canDecodeFileData()) throw new Error(`${entry.fileName} is encrypted or packed in an unknown way`);
      const { fileDataStart } = await archive.readLocalFileHeaderPromise(entry, { minimal: true });
      members.set(entry.fileName, {
        name: entry.fileName,
        size: entry.uncompressedSize,
        packedStart: fileDataStart,
        packedSize: entry.compressedSize,
        deflated: entry.compressionMethod !== 0,
        checksum: entry.crc32,
      });
    }
    return members;
  } finally {
    closeSync(file);
  }
}
