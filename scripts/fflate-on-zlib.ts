/** What fast-png uses of fflate, from Node's zlib. Building fflate's tables takes as long as a small check's replay. */
import { deflateSync, inflateSync } from "node:zlib";

export const unzlibSync = inflateSync;
/** Without fast-png's options: at their level, zlib packs worse than fflate does. */
export function zlibSync(content: Uint8Array): Uint8Array {
  return deflateSync(content);
}

export class Unzlib {
  private readonly pieces: Uint8Array[] = [];

  constructor(private readonly onData: (content: Uint8Array, isFinal: boolean) => void) {}

  push(piece: Uint8Array, isFinal: boolean): void {
    this.pieces.push(piece);
    if (!isFinal) return;
    const packed = Buffer.concat(this.pieces);
    this.onData(packed.length > 0 ? unzlibSync(packed) : packed, true);
  }
}
