import { Occurrences } from "../bus/occurrences.ts";
import { type Command, fieldPlace, fieldValue, opcodeTable } from "../controller/commands.ts";
import { describeRange, describeValue, fieldLabel } from "../controller/describe.ts";
import type { CommandSpec, Field } from "../controller/module.ts";
import type { DataRun, PanelObserver } from "../controller/observer.ts";
import type { Panel } from "../controller/panel.ts";
import { counted, hex, hexBytes, sampled } from "../support/words.ts";
import { type FindingLog, when } from "./finding.ts";

interface Misuse {
  times: Occurrences;
  spec: CommandSpec;
  field: Field;
  bytes: number[];
}

/** Watches for commands that the controller's table does not allow. */
export class CommandRules implements PanelObserver {
  commands = 0;
  dataBytes = 0;
  reads = 0;
  readonly undefinedOpcodes = new Map<number, Occurrences>();
  readonly outOfRange = new Map<CommandSpec, Misuse>();
  private readonly dataForArgument = new Occurrences();
  private firstDataForArgument = { owed: [0], value: 0 };
  private readonly whileLocked = new Occurrences();
  private readonly whileScrolling = new Occurrences();

  constructor(private readonly panel: Panel) {}

  command({ bytes, spec, effect, ignored, startTick }: Command): void {
    this.commands++;
    if (ignored) {
      this.whileLocked.add(startTick);
    } else if (!spec) {
      const times = this.undefinedOpcodes.get(bytes[0]) ?? new Occurrences();
      this.undefinedOpcodes.set(bytes[0], times);
      times.add(startTick);
    } else if (effect?.illegal) {
      const misuse = this.outOfRange.get(spec) ?? { times: new Occurrences(), spec, field: effect.illegal, bytes };
      this.outOfRange.set(spec, misuse);
      misuse.times.add(startTick);
    }
  }

  runEnds(run: DataRun): void {
    this.dataBytes += run.count;
    if (this.panel.chip.scroll?.shift) this.whileScrolling.add(run.startTick);
  }

  read(): void {
    this.reads++;
  }

  argumentAsData(owed: readonly number[], value: number, tick: number): void {
    if (this.dataForArgument.count === 0) this.firstDataForArgument = { owed: [...owed], value };
    this.dataForArgument.add(tick);
  }

  /** Undefined opcodes that working drivers are not known to send. */
  foreignOpcodes(): number[] {
    const { tolerated } = this.panel.module.controller;
    return [...this.undefinedOpcodes.keys()].filter((opcode) => !tolerated.includes(opcode));
  }

  report(log: FindingLog): void {
    const source = `${this.panel.module.controller.document}, command table`;
    this.reportUndefined(log, source);
    this.reportOutOfRange(log);
    this.reportDataForArgument(log);
    if (this.whileLocked.count > 0) {
      log.add("command/locked", {
        severity: "warning",
        ...when(this.whileLocked),
        message: `${counted(this.whileLocked.count, "command")} came while the controller was locked by FD, and did nothing.`,
        hint: "Unlock the controller first, or leave out the lock.",
        source,
      });
    }
    if (this.whileScrolling.count > 0) {
      log.add("command/write-while-scrolling", {
        severity: "warning",
        ...when(this.whileScrolling),
        message: "RAM was written while hardware scrolling ran, which is forbidden and may corrupt it.",
        hint: "Send 2E first, write the whole picture, then set up the scroll again.",
        source,
      });
    }
  }

  private reportUndefined(log: FindingLog, source: string): void {
    const all = [...this.undefinedOpcodes];
    if (all.length === 0) return;
    const { name } = this.panel.module.controller;
    const harmless = this.foreignOpcodes().length === 0;
    const opcodes = sampled(
      all.map(([opcode]) => hex(opcode)),
      8,
    );
    log.add("command/undefined", {
      severity: harmless ? "note" : "warning",
      tick: all[0][1].firstTick,
      count: all.reduce((sum, [, times]) => sum + times.count, 0),
      message: `The ${name} does not define ${opcodes}. The picture assumes that it skips such an opcode, and runs its arguments as commands.`,
      hint: harmless
        ? `Working drivers send ${all.length === 1 ? "it" : "these"} too; nothing needs to change.`
        : `Remove ${all.length === 1 ? "it with its" : "them with their"} arguments, or check that the driver is meant for the ${name}.`,
      source,
    });
  }

  private reportOutOfRange(log: FindingLog): void {
    const all = [...this.outOfRange.values()];
    const first = all.find(({ field }) => field.register === "multiplex") ?? all[0];
    if (!first) return;
    const { spec, field, bytes, times } = first;
    const value = fieldValue(field, bytes);
    const problem =
      field.fixed === undefined
        ? `${spec.fields.length > 1 ? `sets ${fieldLabel(field)} to` : "asks for"} ${field.values ? value : describeValue(field, value)}; legal is ${describeRange(field)}`
        : `has ${hex(value)} in ${fieldPlace(field)}, which ${describeRange(field)}`;
    const others = all.filter((misuse) => misuse !== first).map((misuse) => hexBytes(misuse.bytes));
    log.add("command/out-of-range", {
      severity: field.register === "multiplex" ? "error" : "warning",
      tick: times.firstTick,
      count: all.reduce((sum, misuse) => sum + misuse.times.count, 0),
      message: `${hexBytes(bytes)} (${spec.name}) ${problem}.${others.length > 0 ? ` Also out of range: ${sampled(others, 4)}.` : ""}`,
      hint: "Send a value in range. If the value looks like an opcode, an argument is missing and the next command was swallowed.",
      source: spec.source,
    });
  }

  private reportDataForArgument(log: FindingLog): void {
    const { owed, value } = this.firstDataForArgument;
    const spec = opcodeTable(this.panel.module.controller)[owed[0]];
    if (this.dataForArgument.count === 0 || !spec) return;
    log.add("command/argument-as-data", {
      severity: "error",
      ...when(this.dataForArgument),
      message: `${hex(owed[0])} (${spec.name}) was waiting for an argument when ${hex(value)} came as data, so that byte became pixels.`,
      hint: "Send arguments as commands, like their opcode: D/C low, or I2C control byte 00. Colour LCDs differ in this.",
      source: spec.source,
    });
  }
}
