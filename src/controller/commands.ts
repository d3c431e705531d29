import { hex } from "../support/words.ts";
import type { Effect } from "./effect.ts";
import type { CommandSpec, Controller, Field } from "./module.ts";

export type Registers = Record<string, number>;

export interface Command {
  /** The opcode and its arguments, exactly as they were sent. */
  bytes: number[];
  /** Missing when the controller does not define the opcode. */
  spec: CommandSpec | undefined;
  /** Only on a whole, defined command, as a panel reports it. */
  effect?: Effect;
  startTick: number;
  tick: number;
  /** The controller was locked. */
  ignored: boolean;
}

const tables = new WeakMap<Controller, (CommandSpec | undefined)[]>();

/** The controller's commands by opcode. */
export function opcodeTable(controller: Controller): (CommandSpec | undefined)[] {
  let table = tables.get(controller);
  if (!table) {
    table = new Array<CommandSpec | undefined>(256).fill(undefined);
    for (const spec of controller.commands) table.fill(spec, spec.opcodes[0], spec.opcodes[1] + 1);
    tables.set(controller, table);
  }
  return table;
}

/** Cuts a run of command bytes into commands. The last may lack arguments. */
export function splitCommands(controller: Controller, bytes: readonly number[]): number[][] {
  const table = opcodeTable(controller);
  const commands: number[][] = [];
  for (let at = 0; at < bytes.length; ) {
    const length = 1 + (table[bytes[at]]?.args ?? 0);
    commands.push(bytes.slice(at, at + length));
    at += length;
  }
  return commands;
}

export function fieldValue(field: Field, bytes: readonly number[]): number {
  return (bytes[field.byte] >> field.shift) & ((1 << field.width) - 1);
}

/** The registers that a command sets, and their new values. */
export function settingsOf(spec: CommandSpec, bytes: readonly number[]): [register: string, value: number][] {
  const settings = spec.sets ? Object.entries(spec.sets) : [];
  for (const field of spec.fields) if (field.register) settings.push([field.register, fieldValue(field, bytes)]);
  return settings;
}

/** What a run of command bytes sets. */
export function registersSetBy(controller: Controller, bytes: readonly number[]): Registers {
  const table = opcodeTable(controller);
  return Object.fromEntries(
    splitCommands(controller, bytes).flatMap((command) => {
      const spec = table[command[0]];
      return spec ? settingsOf(spec, command) : [];
    }),
  );
}

export function resetRegisters(controller: Controller): Registers {
  const registers: Registers = {};
  for (const field of controller.commands.flatMap((spec) => spec.fields)) {
    if (field.register && field.reset !== undefined) registers[field.register] = field.reset;
  }
  return registers;
}

export function commandSetting(controller: Controller, register: string): CommandSpec | undefined {
  return controller.commands.find((spec) => spec.fields.some((field) => field.register === register));
}

function isLegal(field: Field, spec: CommandSpec, bytes: readonly number[]): boolean {
  const value = fieldValue(field, bytes);
  if (field.fixed !== undefined) return value === field.fixed;
  if (field.range && (value < field.range[0] || value > field.range[1])) return false;
  if (field.values && !field.open && field.values[value] === undefined) return false;
  const floor = field.notBelow && spec.fields.find((other) => other.register === field.notBelow);
  return !floor || value >= fieldValue(floor, bytes);
}

export function illegalField(spec: CommandSpec, bytes: readonly number[]): Field | undefined {
  for (const field of spec.fields) if (!isLegal(field, spec, bytes)) return field;
  return undefined;
}

/** In the datasheet's notation: "A[5:0]", "op[0]", "B". */
export function fieldPlace({ byte, shift, width }: Field): string {
  const name = byte === 0 ? "op" : String.fromCharCode(64 + byte);
  return width === 8 ? name : `${name}[${width > 1 ? `${shift + width - 1}:` : ""}${shift}]`;
}

export function opcodeLabel({ opcodes: [first, last] }: CommandSpec): string {
  return first === last ? hex(first) : `${hex(first)}-${hex(last)}`;
}
