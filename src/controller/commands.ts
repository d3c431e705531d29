import { hex } from "../support/words.ts";
import type { CommandSpec, Controller, Field, Registers } from "./datasheet.ts";

export type OpcodeTable = readonly (CommandSpec | undefined)[];

const tables = new WeakMap<Controller, OpcodeTable[]>();

function tableOf({ commands }: Controller, instructionSet: number): OpcodeTable {
  const table = new Array<CommandSpec | undefined>(256).fill(undefined);
  for (const spec of commands) {
    if (!spec.when || spec.when.instructionSet === instructionSet)
      table.fill(spec, spec.opcodes[0], spec.opcodes[1] + 1);
  }
  return table;
}

/** The controller's commands by opcode. */
export function opcodeTable(controller: Controller, instructionSet = 0): OpcodeTable {
  const sets = tables.get(controller) ?? [];
  tables.set(controller, sets);
  sets[instructionSet] ??= tableOf(controller, instructionSet);
  return sets[instructionSet];
}

export interface ListedCommand {
  spec: CommandSpec | undefined;
  bytes: number[];
}

/** Cuts a list of opcodes, each with all its arguments, into commands. The last may lack some. */
export function splitCommands(controller: Controller, list: readonly number[]): ListedCommand[] {
  const commands: ListedCommand[] = [];
  let instructionSet = 0;
  for (let at = 0; at < list.length; ) {
    const spec = opcodeTable(controller, instructionSet)[list[at]];
    const bytes = list.slice(at, at + 1 + (spec?.args ?? 0));
    commands.push({ spec, bytes });
    if (spec) instructionSet = Object.fromEntries(settingsOf(spec, bytes)).instructionSet ?? instructionSet;
    at += bytes.length;
  }
  return commands;
}

export function fieldValue({ byte, shift, width }: Field, bytes: readonly number[]): number {
  return width > 8 ? (bytes[byte] << 8) | bytes[byte + 1] : (bytes[byte] >> shift) & ((1 << width) - 1);
}

/** The fields whose bytes have all come. */
export function sentFields(spec: CommandSpec, bytes: readonly number[]): Field[] {
  return bytes.length > spec.args
    ? spec.fields
    : spec.fields.filter(({ byte, width }) => byte + (width > 8 ? 1 : 0) < bytes.length);
}

/** The registers that a command sets, and their new values. */
export function settingsOf(spec: CommandSpec, bytes: readonly number[]): [register: string, value: number][] {
  const settings = spec.sets ? Object.entries(spec.sets) : [];
  for (const field of sentFields(spec, bytes)) {
    if (field.register) settings.push([field.register, fieldValue(field, bytes)]);
  }
  return settings;
}

/** What a list of commands sets. */
export function registersSetBy(controller: Controller, list: readonly number[]): Registers {
  return Object.fromEntries(
    splitCommands(controller, list).flatMap(({ spec, bytes }) => (spec ? settingsOf(spec, bytes) : [])),
  );
}

const resetValues = new WeakMap<Controller, Registers>();

export function resetRegisters(controller: Controller, straps?: Registers): Registers {
  let registers = resetValues.get(controller);
  if (!registers) {
    registers = { ...controller.straps, ...controller.resets };
    for (const field of controller.commands.flatMap((spec) => spec.fields)) {
      if (field.register && field.reset !== undefined) registers[field.register] = field.reset;
    }
    resetValues.set(controller, registers);
  }
  return { ...registers, ...straps };
}

export function commandSetting(controller: Controller, register: string): CommandSpec | undefined {
  return controller.commands.find((spec) => spec.fields.some((field) => field.register === register));
}

/** The command that gives `register` this value, and its other fields those in `others`. Bits of no field are as in `like`. Empty if there is none. */
export function commandFor(
  controller: Controller,
  register: string,
  value: number,
  others: Registers = {},
  like?: readonly number[],
): number[] {
  const constant = controller.commands.filter(
    ({ sets = {}, args }) => register in sets && sets[register] === value && args === 0,
  );
  const settingsBesides = ({ sets = {} }: CommandSpec) =>
    Object.entries(sets).filter(([name, set]) => name !== register && set).length;
  const [spec] = [...constant, ...[commandSetting(controller, register) ?? []].flat()].sort(
    (a, b) => settingsBesides(a) - settingsBesides(b),
  );
  if (!spec) return [];
  const bytes = [spec.opcodes[0], ...Array.from({ length: spec.args }, (_, at) => like?.[1 + at] ?? 0)];
  for (const { byte, shift, width, fixed, reset = 0, register: name = "" } of spec.fields) {
    const bits = fixed ?? (name === register ? value : (others[name] ?? reset));
    if (width > 8) bytes.splice(byte, 2, bits >> 8, bits & 0xff);
    else bytes[byte] = (bytes[byte] & ~(((1 << width) - 1) << shift)) | (bits << shift);
  }
  return bytes;
}

/** The commands that bring about `changes`, each once. */
export function commandsFor(controller: Controller, changes: Registers, others: Registers): number[][] {
  const all = { ...others, ...changes };
  const commands = Object.entries(changes).map(([register, value]) => commandFor(controller, register, value, all));
  return [...new Map(commands.map((bytes) => [bytes.join(), bytes])).values()].filter(({ length }) => length > 0);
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
  for (const field of sentFields(spec, bytes)) if (!isLegal(field, spec, bytes)) return field;
  return undefined;
}

/** In the datasheet's notation: "A[5:0]", "op[0]", "B", "AB". */
export function fieldPlace({ byte, shift, width }: Field): string {
  const name = byte === 0 ? "op" : String.fromCharCode(64 + byte);
  if (width > 8) return name + String.fromCharCode(65 + byte);
  return width === 8 ? name : `${name}[${width > 1 ? `${shift + width - 1}:` : ""}${shift}]`;
}

export function opcodeLabel({ opcodes: [first, last] }: CommandSpec): string {
  return first === last ? hex(first) : `${hex(first)}-${hex(last)}`;
}

/** Outside the table, and yet sent by working drivers. */
export function isTolerated({ toleratedCommands }: Controller, bytes: readonly number[]): boolean {
  return toleratedCommands.some((known) => known.every((byte, at) => byte === bytes[at]));
}
