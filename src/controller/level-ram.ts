import type { Controller, Registers } from "./datasheet.ts";
import type { Family } from "./family.ts";
import { UNWRITTEN } from "./picture.ts";
import { type ByteLayout, PixelStore } from "./pixel-store.ts";
import { glassPixels } from "./pixels.ts";
import { type Cells, type Content, Ram } from "./ram.ts";

/** RAM whose pixels are grey levels, several to a byte. */
export abstract class LevelRam extends Ram {
  protected readonly bytes: PixelStore;

  constructor(controller: Controller, family: Pick<Family, "layout">, lines: number) {
    super(controller, family);
    this.bytes = new PixelStore(controller.segments * lines);
  }

  protected abstract byteLayout(registers: Registers): ByteLayout;

  get content(): Uint8Array {
    return this.bytes.pixels;
  }

  isWritten(entry: number): boolean {
    return this.bytes.stalePixels[entry] !== UNWRITTEN;
  }

  shade(content: Content, sources: Int32Array, registers: Registers): { pixels: Uint8Array } {
    return { pixels: glassPixels(sources, content, registers) };
  }

  override configure(registers: Registers): void {
    super.configure(registers);
    this.bytes.layOut(this.byteLayout(registers));
  }

  protected store(cells: Cells, from: number, count: number): void {
    const { column, row, movesAcross } = this.pointer;
    const { columns } = this.layout;
    this.bytes.storeAll(row.at * columns + column.at, movesAcross ? 1 : columns, cells.subarray(from, from + count));
  }

  protected copies(): object {
    return { bytes: this.bytes.clone() };
  }
}
