import { type TraceEntry, Tracer } from "../../analysis/trace.ts";
import { RES, VBAT, VCC, VDD } from "../../bus/roles.ts";
import type { Timebase } from "../../bus/timebase.ts";
import type { Command } from "../../controller/command-parser.ts";
import { opcodeTable } from "../../controller/commands.ts";
import type { DataRun, PanelObserver, ReadAccess } from "../../controller/observer.ts";
import type { Panel } from "../../controller/panel.ts";
import type { Column, Columns } from "./column.ts";
import { Spans } from "./spans.ts";

const [COMMAND, IGNORED, RUN, READ, PIN] = [0, 1, 2, 3, 4];
const READ_KINDS = ["status", "dummy", "ram", "reply"] as const;
const PINS = [VDD, VBAT, VCC, RES];
/** A command of up to this many bytes is held in its detail; a longer one's detail says where its bytes are. */
const SHORT = 5;
/** Columns, and rows, that a run can be at. */
const ADDRESSES = 2 ** 16;

function packed(bytes: readonly number[]): number {
  return bytes.reduce((sum, byte) => sum * 256 + byte, 0);
}

function unpacked(detail: number, length: number): number[] {
  return Array.from({ length }, (_, at) => Math.floor(detail / 256 ** (length - 1 - at)) % 256);
}

/** The lines of a decode, kept as numbers and put into words when one is asked for. */
export class Entries extends Spans implements PanelObserver {
  private readonly details: Column;
  private readonly counts: Column;
  private readonly wraps: Column;
  private readonly runEndPlaces: Column;
  private readonly longCommands: Column;

  constructor(
    columns: Columns,
    private readonly panel: Panel,
    private readonly time: Timebase,
  ) {
    super(columns);
    this.details = columns.create();
    this.counts = columns.create();
    this.wraps = columns.create();
    this.runEndPlaces = columns.create();
    this.longCommands = columns.create();
  }

  command({ bytes, ignored, startTick, tick }: Omit<Command, "spec">): void {
    const detail = bytes.length <= SHORT ? packed(bytes) : this.longCommands.length;
    if (bytes.length > SHORT) for (const byte of bytes) this.longCommands.push(byte);
    this.keep(ignored ? IGNORED : COMMAND, startTick, tick, detail, bytes.length);
  }

  runEnds({ column, row, lastColumn, lastRow, startTick, tick, count, wraps }: DataRun): void {
    this.keep(RUN, startTick, tick, column * ADDRESSES + row, count, wraps, lastColumn * ADDRESSES + lastRow);
  }

  read({ kind, value, startTick, tick }: ReadAccess): void {
    this.keep(READ, startTick, tick, packed([READ_KINDS.indexOf(kind), value]));
  }

  pins(before: number | undefined, now: number, tick: number): void {
    PINS.forEach((bit, pin) => {
      if (before !== undefined && (before ^ now) & bit) this.keep(PIN, tick, tick, packed([pin, now & bit ? 1 : 0]));
    });
  }

  end(tick: number): void {
    const bytes = [...this.panel.owed];
    if (bytes.length > 0) this.command({ bytes, ignored: false, startTick: tick, tick });
  }

  isRun(index: number): boolean {
    return index >= 0 && this.codes.at(index) === RUN;
  }

  byteCount(index: number): number {
    return this.counts.at(index);
  }

  /** Entries with the same signature read the same. */
  signature(index: number): string {
    const { codes, details, counts, wraps, runEndPlaces } = this;
    return `${codes.at(index)} ${details.at(index)} ${counts.at(index)} ${wraps.at(index)} ${runEndPlaces.at(index)}`;
  }

  worded(index: number): TraceEntry {
    const worded: TraceEntry[] = [];
    const tracer = new Tracer(this.panel, this.time, (entry) => worded.push(entry));
    const [kind, detail, count] = [this.codes.at(index), this.details.at(index), this.counts.at(index)];
    const span = { startTick: this.startOf(index), tick: this.ends.at(index) };
    const [high, low] = unpacked(detail, 2);
    if (kind === RUN) {
      const [column, row, lastColumn, lastRow] = [detail, this.runEndPlaces.at(index)].flatMap((place) => [
        Math.floor(place / ADDRESSES),
        place % ADDRESSES,
      ]);
      const place = { column, row, lastColumn, lastRow };
      tracer.runEnds({
        ...span,
        ...place,
        count,
        wraps: this.wraps.at(index),
        mode: "page",
        continues: false,
        addressed: false,
        fill: undefined,
      });
    } else if (kind === READ) {
      tracer.read({ ...span, kind: READ_KINDS[high], value: low });
    } else if (kind === PIN) {
      tracer.pins(low ? 0 : PINS[high], low ? PINS[high] : 0, span.tick);
    } else {
      const bytes =
        count <= SHORT
          ? unpacked(detail, count)
          : Array.from({ length: count }, (_, at) => this.longCommands.at(detail + at));
      const spec = opcodeTable(this.panel.module.controller)[bytes[0]];
      tracer.command({ ...span, bytes, spec, ignored: kind === IGNORED });
    }
    return worded[0];
  }

  private keep(
    kind: number,
    startTick: number,
    tick: number,
    detail: number,
    count = 0,
    wraps = 0,
    endPlace = 0,
  ): void {
    this.add(kind, startTick, tick);
    this.details.push(detail);
    this.counts.push(count);
    this.wraps.push(wraps);
    this.runEndPlaces.push(endPlace);
  }
}
