import { type OpcodeTable, opcodeTable } from "./commands.ts";
import type { CommandSpec, Controller } from "./datasheet.ts";
import { type Effect, effectOf } from "./effect.ts";

export interface Command {
  /** The opcode and its arguments, exactly as they were sent. */
  bytes: number[];
  /** Missing when the controller does not define the opcode. */
  spec: CommandSpec | undefined;
  /** Only on a defined command that has ended. */
  effect?: Effect;
  startTick: number;
  tick: number;
  /** The controller was locked. */
  ignored: boolean;
  /** The capture ended while its arguments were coming. */
  isCutOff?: boolean;
}

/** Where D/C tells arguments from opcodes, an undefined opcode keeps up to this many. */
const MOST_UNDEFINED_ARGS = 64;
const NOTHING_OWED: number[] = [];

/** Gathers opcodes and their arguments into commands. */
export class CommandParser {
  /** The bytes of a command that still waits for arguments. */
  owed = NOTHING_OWED;
  readonly argumentsAreData: boolean;
  private table: OpcodeTable;
  private startTick = 0;
  private tick = 0;

  constructor(private readonly controller: Controller) {
    this.table = opcodeTable(controller);
    this.argumentsAreData = controller.arguments === "dc-high";
  }

  /** The next data byte is an argument. */
  get awaitsData(): boolean {
    return this.argumentsAreData && this.owed.length > 0;
  }

  clone(): CommandParser {
    return Object.assign(new CommandParser(this.controller), this);
  }

  reset(): void {
    this.owed = NOTHING_OWED;
    this.table = opcodeTable(this.controller);
  }

  /** Takes an opcode or an argument, and returns the command that it completes. */
  take(value: number, startTick: number, tick: number): Command | undefined {
    if (this.owed.length === 0) this.startTick = startTick;
    this.tick = tick;
    this.owed = this.owed.length === 0 ? [value] : [...this.owed, value];
    const args = this.table[this.owed[0]]?.args ?? (this.argumentsAreData ? MOST_UNDEFINED_ARGS : 0);
    return this.owed.length > args ? this.finish() : undefined;
  }

  /** Where arguments are data, a new opcode ends the command before it, with the arguments that have come. */
  interrupt(): Command | undefined {
    return this.awaitsData ? this.finish() : undefined;
  }

  private finish(): Command {
    const { owed: bytes, startTick, tick } = this;
    const spec = this.table[bytes[0]];
    const effect = spec && effectOf(spec, bytes);
    this.owed = NOTHING_OWED;
    for (const [register, value] of effect?.settings ?? []) {
      if (register === "instructionSet") this.table = opcodeTable(this.controller, value);
    }
    return { bytes, spec, effect, startTick, tick, ignored: false };
  }
}
