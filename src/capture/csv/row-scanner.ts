import { latin1 } from "../../support/bytes.ts";
import { SampleRows } from "../analog/sample-rows.ts";
import { EdgeRows } from "../edges/edge-rows.ts";
import { BadText, CR, LF, type TextScanner } from "../io/scan-text.ts";
import { quote } from "../problems.ts";
import type { Remarks } from "../recording.ts";
import { CellReader, NO_NUMBER } from "./cell-reader.ts";
import type { Clock } from "./clock.ts";
import { type Column, packedValue } from "./columns.ts";
import { isComment } from "./head.ts";
import { PlainRows, type RowState } from "./plain-rows.ts";

const [SKIPPED, TIME, DIGITAL, ANALOG, PACKED] = [0, 1, 2, 3, 4];
const EXPECTED = ["", "a time", "a level, 0 or 1", "a voltage", "a number that fits the channels"];

/** What is the same for every read of a table. */
export interface RowFormat {
  delimiter: string;
  width: number;
  clock: Clock;
  /** Channels are sampled at different moments, so cells may be empty. */
  isSparse: boolean;
}

export interface Tap {
  column: Column;
  /** By bit of the column: the bits of an edge row that it drives. */
  masks: number[];
}

/** Reads a table's rows into edges, and into the samples of its analog taps. */
export class RowScanner implements TextScanner, RowState {
  readonly boundary = "line";
  readonly block: Uint8Array | undefined;
  readonly rows: EdgeRows;
  /** In the order of the taps. */
  readonly samples: SampleRows[];
  rowCount = 0;
  tick = 0;
  levels = 0;
  changeTick = -1;
  /** Called with the start of a row that changes something at the same time as the row before it did. */
  onCollapse: (at: number) => void = () => {};
  /** Whether a row that leaves the levels as they are counts as a change for `onCollapse`. */
  everyRowCounts = false;
  /** Called for a number other than 0 or 1 in a digital column. It is damage unless this returns true. */
  onVoltage: (column: number, value: number) => boolean = () => false;

  private readonly cells: CellReader;
  private readonly roles: Uint8Array;
  private readonly masks: Int32Array;
  /** By column. */
  private readonly taps: Tap[] = [];
  private readonly units: Float64Array;
  private readonly analogColumns: number[];
  private readonly plain: PlainRows | undefined;
  private wasUnknown = false;
  /** Of the row being read, until all of it has proved sound. */
  private nextLevels = 0;
  private nextFloating = 0;
  private nextUnknown = 0;
  private nextTick = 0;
  private readonly nextVolts: Float64Array;

  constructor(
    private readonly format: RowFormat,
    taps: Tap[],
    private readonly remarks: Remarks,
  ) {
    this.cells = new CellReader(format.delimiter.charCodeAt(0));
    this.roles = new Uint8Array(format.width);
    this.masks = new Int32Array(format.width);
    if (format.clock.column !== undefined) this.roles[format.clock.column] = TIME;
    this.units = new Float64Array(format.width).fill(1);
    this.nextVolts = new Float64Array(format.width).fill(Number.NaN);
    this.analogColumns = taps.filter(({ column }) => column.kind === "analog").map(({ column }) => column.index);
    this.samples = this.analogColumns.map(() => new SampleRows());
    for (const tap of taps) {
      if (tap.column.kind === "analog") this.units[tap.column.index] = tap.column.voltsPerUnit;
      const { index, kind } = tap.column;
      this.roles[index] = { digital: DIGITAL, analog: ANALOG, packed: PACKED }[kind];
      this.masks[index] = tap.masks.reduce((all, mask) => all | mask, 0);
      this.taps[index] = tap;
      this.levels |= this.masks[index];
    }
    const { clock } = format;
    const firstLevel = clock.column === 0 ? 1 : 0;
    if (
      !clock.first.isTimeOfDay &&
      taps.length > 0 &&
      this.roles.subarray(firstLevel).every((role) => role === DIGITAL)
    ) {
      this.plain = new PlainRows(clock, this.cells.delimiter, this.masks.subarray(firstLevel));
    }
    this.block = this.plain?.block;
    this.rows = this.plain?.rows ?? new EdgeRows();
  }

  scan(bytes: Uint8Array, end: number): number {
    for (let at = 0; at < end; at++) {
      if (this.plain && !this.wasUnknown && this.rows.isPlainAt(this.tick)) at = this.plain.scan(at, end, this);
      if (at < end && bytes[at] !== LF && bytes[at] !== CR) at = this.row(bytes, at);
    }
    return end;
  }

  /** Returns the position of the row's line break. */
  private row(bytes: Uint8Array, start: number): number {
    const { roles } = this;
    const { delimiter } = this.cells;
    const isAfterGap = this.wasUnknown;
    this.wasUnknown = false;
    this.nextLevels = this.levels;
    this.nextFloating = this.nextUnknown = 0;
    let at = start;
    for (let column = 0; ; at++) {
      const end = roles[column] === TIME ? this.time(bytes, at) : this.otherCell(bytes, at, column);
      if (end === NO_NUMBER) return this.reject(bytes, start, at, column);
      at = end;
      if (++column === roles.length) break;
      if (bytes[at] === delimiter) continue;
      if (!this.format.isSparse || column <= (this.format.clock.column ?? 0))
        return this.reject(bytes, start, at, column);
      break;
    }
    if (bytes[at] === delimiter) at = this.emptyRest(bytes, start, at);
    if (isAfterGap) this.remarks.note("Some cells say X, for no data; each line is taken to keep its level there.");
    this.accept(start, this.nextLevels);
    return at;
  }

  private accept(start: number, levels: number): void {
    const { clock } = this.format;
    const tick = clock.column === undefined ? Math.round(this.rowCount * clock.ticksPerUnit) : this.nextTick;
    if (tick < this.tick) {
      const wayOut = "Rows must be in the order of time. Sort them by it, or export the capture again.";
      throw new BadText(start, "This row is earlier than the one before it: time runs backwards.", { wayOut });
    }
    if (this.everyRowCounts || (levels !== this.levels && this.rowCount > 0)) {
      if (tick === this.changeTick) this.onCollapse(start);
      this.changeTick = tick;
    }
    this.rowCount++;
    this.tick = tick;
    this.levels = levels;
    this.rows.add(tick, levels, this.nextFloating, this.nextUnknown);
    for (let index = 0; index < this.analogColumns.length; index++) {
      const column = this.analogColumns[index];
      this.samples[index].add(tick, this.nextVolts[column]);
      this.nextVolts[column] = Number.NaN;
    }
  }

  private time(bytes: Uint8Array, at: number): number {
    const { cells } = this;
    const { first, ticksPerUnit, unitS } = this.format.clock;
    const end = first.isTimeOfDay ? cells.timeOfDay(bytes, at) : cells.number(bytes, at, unitS);
    this.nextTick = Math.round(
      (cells.whole - first.whole) * ticksPerUnit + (cells.fraction - first.fraction) * ticksPerUnit,
    );
    // A sample number with a fraction is a time in an unknown unit, or has a thousands separator.
    return unitS === undefined && !Number.isInteger(cells.fraction) ? NO_NUMBER : end;
  }

  private otherCell(bytes: Uint8Array, at: number, column: number): number {
    const { cells } = this;
    const role = this.roles[column];
    if (role === SKIPPED) return cells.skip(bytes, at);
    if (cells.endsCell[bytes[at]]) return this.format.isSparse ? at : NO_NUMBER;
    if (role === PACKED) return this.packed(bytes, at, this.taps[column]);

    const unit = this.units[column];
    const end = cells.number(bytes, at, unit);
    if (end === NO_NUMBER) return this.word(cells.text(bytes, at).toLowerCase(), column) ? cells.skip(bytes, at) : end;
    const value = cells.whole + cells.fraction;
    if (role === ANALOG) this.nextVolts[column] = value * unit;
    else if (value === 0 || value === 1) this.drive(this.masks[column], value);
    else if (!this.onVoltage(column, value)) return NO_NUMBER;
    return end;
  }

  /** Returns whether the column may hold that word. */
  private word(word: string, column: number): boolean {
    const mask = this.masks[column];
    if (word === "") return this.format.isSparse;
    if (this.roles[column] === ANALOG) return word === "x" || word === "nan";
    if (word === "x") this.wasUnknown = true;
    else if (/^(h|high|true|z)$/.test(word)) this.drive(mask, 1);
    else if (/^(l|low|false)$/.test(word)) this.drive(mask, 0);
    else return false;
    if (word === "z") this.nextFloating |= mask;
    if (word === "x") this.nextUnknown |= mask;
    return true;
  }

  private packed(bytes: Uint8Array, at: number, { column, masks }: Tap): number {
    const value = column.kind === "packed" ? packedValue(this.cells.text(bytes, at), column.radix) : Number.NaN;
    if (!(value < 2 ** masks.length)) return NO_NUMBER;
    for (let bit = 0; bit < masks.length; bit++) this.drive(masks[bit], (value >>> bit) & 1);
    return this.cells.skip(bytes, at);
  }

  private drive(mask: number, level: number): void {
    this.nextLevels = level ? this.nextLevels | mask : this.nextLevels & ~mask;
  }

  private emptyRest(bytes: Uint8Array, rowStart: number, from: number): number {
    const { cells } = this;
    let at = from;
    while (bytes[at] === cells.delimiter) {
      if (!cells.endsCell[bytes[++at]] && cells.text(bytes, at) !== "") {
        const wayOut = "If its numbers have decimal commas, save the file with semicolons between the cells.";
        throw new BadText(rowStart, `This row has more cells than the table's ${this.format.width}.`, { wayOut });
      }
      at = cells.skip(bytes, at);
    }
    return at;
  }

  /** Skips a row that holds no data, and refuses any other. */
  private reject(bytes: Uint8Array, start: number, at: number, column: number): number {
    const { cells, format } = this;
    let end = at;
    while (bytes[end] !== LF && bytes[end] !== CR) end++;
    this.nextVolts.fill(Number.NaN);
    const line = latin1(bytes, start, end);
    const cell = cells.text(bytes, at);
    const isForOtherChannels = format.isSparse && cell === "" && this.roles[column] === TIME && column > 0;
    if (isForOtherChannels || !/[^\s",;|]/.test(line) || isComment(line, format.delimiter)) return end;
    const cause =
      at === end
        ? `This row has only ${column} of the table's ${format.width} cells.`
        : `Column ${column + 1} holds ${quote(cell)} where ${EXPECTED[this.roles[column]]} belongs.`;
    throw new BadText(start, cause, { mayBeCut: cells.skip(bytes, at) === end });
  }
}
