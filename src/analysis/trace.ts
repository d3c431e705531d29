import { RES, ROLE_BITS, roleLabel } from "../bus/roles.ts";
import { secondsAt, type Timebase } from "../bus/timebase.ts";
import type { Command } from "../controller/command-parser.ts";
import { illegalField, opcodeTable } from "../controller/commands.ts";
import { describeCommand, describeRun, namedFields } from "../controller/describe.ts";
import { familyOf } from "../controller/families.ts";
import type { DataRun, PanelObserver, ReadAccess, StrayData } from "../controller/observer.ts";
import type { Panel } from "../controller/panel.ts";
import { counted, hex } from "../support/words.ts";

/** One line of a decode. */
export interface TraceEntry {
  type: "command" | "data" | "read" | "pin";
  atS: number;
  endS: number;
  /** A command's opcode and arguments, or the value read. */
  bytes: number[];
  text: string;
  /** The command is undefined, out of range, ignored or unfinished. */
  problem?: boolean;
  /** A command's raw fields, or where a run of data starts and how long it is. */
  fields?: Record<string, number>;
}

const READ_NAMES = { status: "Read status", dummy: "Dummy read", ram: "Read RAM", reply: "Read reply" };
const BUSY = 0x80;
const DISPLAY_OFF = 0x40;

/** Puts what a panel does into the datasheet's words. */
export class Tracer implements PanelObserver {
  constructor(
    private readonly panel: Panel,
    private readonly time: Timebase,
    private readonly emit: (entry: TraceEntry) => void,
  ) {}

  command(command: Command): void {
    const { spec, bytes, ignored } = command;
    const isUnknownChip = this.panel.module.controller.commands.length === 0;
    const problem = !spec
      ? !isUnknownChip
      : ignored || bytes.length <= (spec.fewestArgs ?? spec.args) || illegalField(spec, bytes) !== undefined;
    this.emit({
      type: "command",
      ...this.span(command),
      bytes,
      text: isUnknownChip ? "Command" : describeCommand(command),
      problem,
      fields: namedFields(command),
    });
  }

  runEnds(run: DataRun): void {
    const { controller } = this.panel.module;
    const fields = {
      count: run.count,
      column: run.column,
      [familyOf(controller).rowName]: run.row,
    };
    this.emit({ type: "data", ...this.span(run), bytes: [], text: describeRun(run, controller), fields });
  }

  strayData(data: StrayData): void {
    const isKnown = this.panel.module.controller.commands.length > 0;
    const text = `${counted(data.count, "data byte")}${isKnown ? " that no command takes" : ""}`;
    this.emit({ type: "data", ...this.span(data), bytes: [], text, problem: isKnown, fields: { count: data.count } });
  }

  read(access: ReadAccess): void {
    const { kind, value } = access;
    // Only the Sino Wealth and Chip Wealth parts have a busy bit; on the others it is reserved.
    const busy = value & BUSY && opcodeTable(this.panel.module.controller)[0xe0] ? "busy, " : "";
    const meaning = kind === "status" ? ` (${busy}display ${value & DISPLAY_OFF ? "off" : "on"})` : "";
    this.emit({
      type: "read",
      ...this.span(access),
      bytes: [value],
      text: `${READ_NAMES[kind]}: ${hex(value)}${meaning}`,
    });
  }

  pins(before: number | undefined, now: number, tick: number): void {
    for (const role of ["vdd", "vbat", "vcc", "res"] as const) {
      const bit = 1 << ROLE_BITS[role];
      if (before === undefined || ((before ^ now) & bit) === 0) continue;
      const state = bit === RES ? (now & bit ? "high: reset ends" : "low: reset") : now & bit ? "on" : "off";
      this.emit({
        type: "pin",
        ...this.span({ startTick: tick, tick }),
        bytes: [],
        text: `${roleLabel(role)} ${state}`,
      });
    }
  }

  end(tick: number): void {
    const bytes = [...this.panel.owed];
    const spec = opcodeTable(this.panel.module.controller)[bytes[0]];
    if (spec) this.command({ bytes, spec, startTick: tick, tick, ignored: false });
  }

  private span({ startTick, tick }: { startTick: number; tick: number }): { atS: number; endS: number } {
    return { atS: secondsAt(this.time, startTick), endS: secondsAt(this.time, tick) };
  }
}
