import { platform } from "#platform";
import type { ByteFile, Room } from "../../support/platform.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { damaged } from "../problems.ts";
import { decodeText } from "./encoding.ts";
import { inflate } from "./inflate.ts";
import { plainChunks } from "./open-source.ts";
import type { Chunk } from "./source.ts";
import { listMembers, type Member, rangeOf } from "./zip-directory.ts";

/** A zip file's members. It keeps no file open. */
export class Zip {
  private constructor(
    private readonly file: ByteFile,
    readonly members: ReadonlyMap<string, Member>,
  ) {}

  static async open(file: ByteFile): Promise<Zip> {
    return new Zip(file, await listMembers(file));
  }

  get name(): string {
    return this.file.name;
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
    const content = new Uint8Array(member.size);
    let length = 0;
    for await (const { bytes } of this.read([member])) {
      content.set(bytes, length);
      length += bytes.length;
    }
    return decodeText(content);
  }

  /** The content of several members as one stream, checked against their sizes and checksums. */
  async *read(members: Member[], room?: Room): AsyncGenerator<Chunk> {
    const total = members.reduce((sum, member) => sum + member.size, 0);
    let done = 0;
    for (const member of members) {
      const end = done + member.size;
      let checksum = 0;
      const range = await rangeOf(this.file, member);
      const chunks = member.deflated ? inflate(this.file, range) : plainChunks(this.file, range.start, range.end, room);
      for await (const { bytes } of chunks) {
        done += bytes.length;
        if (done > end) break;
        checksum = platform.crc32(bytes, checksum);
        // Checking before the last chunk goes out also protects a reader that stops at the end of its data.
        if (done === end && checksum !== member.checksum) break;
        yield { bytes, progress: done / total };
      }
      if (done !== end || checksum !== member.checksum) {
        throw damaged(this.name, `member ${member.name}`, "Its content does not match its size and checksum.");
      }
    }
  }
}
