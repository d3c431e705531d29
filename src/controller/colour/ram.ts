import { UNDRIVEN } from "../../kernels/shared/glass-layout.ts";
import type { Controller, Registers } from "../datasheet.ts";
import { type Family, stepsOf } from "../family.ts";
import { type Cells, type Content, Ram } from "../ram.ts";
import { type Format, formatOf, pixelsOfColours, rgb } from "./formats.ts";

export const NO_COLOUR = -1;
export const WHITE = 0xffffff;

/** Whether the glass sees the opposite of what suits it, with both registers that can turn the matter round. */
function differs(registers: Registers, wired: Registers, name: string, flip: string): boolean {
  return (registers[name] ^ registers[flip]) !== (wired[name] ^ wired[flip]);
}

/** RAM whose pixels are colours, one to an address. Both colour families use it. */
export class ColourRam extends Ram {
  readonly content: Int32Array;
  private format: Format;

  constructor(controller: Controller, family: Pick<Family, "layout">) {
    super(controller, family);
    this.content = new Int32Array(controller.segments * controller.commons).fill(NO_COLOUR);
    this.format = formatOf(controller, {});
  }

  isWritten(entry: number): boolean {
    return this.content[entry] !== NO_COLOUR;
  }

  override configure(registers: Registers): void {
    super.configure(registers);
    this.format = formatOf(this.controller, registers);
  }

  shade(content: Content, sources: Int32Array, registers: Registers, wired: Registers) {
    const colours = new Int32Array(sources.length);
    const { allOn, allOff, idle } = registers;
    const inversion = !allOn && differs(registers, wired, "inverse", "flipInverse") ? WHITE : 0;
    const exchanges = differs(registers, wired, "bgr", "flipBgr");
    for (let at = 0; at < sources.length && !allOff; at++) {
      if (sources[at] === UNDRIVEN) continue;
      const stored = allOn ? WHITE : content[sources[at]];
      const colour = (idle ? ((stored >> 7) & 0x010101) * 255 : stored) ^ inversion;
      colours[at] =
        stored === NO_COLOUR ? NO_COLOUR : exchanges ? rgb(colour & 0xff, (colour >> 8) & 0xff, colour >> 16) : colour;
    }
    return pixelsOfColours(colours);
  }

  protected store(cells: Cells, from: number, count: number): void {
    const { content, format } = this;
    const { column, row, movesAcross } = this.pointer;
    const { origin, across, down } = stepsOf(this.controller, this.layout);
    const step = movesAcross ? across : down;
    let entry = origin + column.at * across + row.at * down;
    for (let at = from; at < from + count; at++, entry += step) content[entry] = format.widen(cells[at]);
  }

  protected copies(): object {
    return { content: this.content.slice() };
  }
}
