import { capitalized, counted, grouped, hex, hexBytes, listed } from "../support/words.ts";
import type { Command } from "./command-parser.ts";
import { fieldPlace, fieldValue, illegalField, sentFields } from "./commands.ts";
import type { CommandSpec, Controller, Field, Registers } from "./datasheet.ts";
import { familyOf } from "./families.ts";
import type { DataRun } from "./observer.ts";

function inWords(camelCase: string): string {
  return camelCase.replace(/(?<=[a-z])[A-Z0-9]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function fieldLabel(field: Field): string {
  return field.label ?? (field.register ? inWords(field.register) : fieldPlace(field));
}

export function describeValue(field: Field, value: number): string {
  if (field.values) return field.values[value] ?? `${value} (${field.open ? "not listed" : "illegal"})`;
  const shown = value + (field.add ?? 0);
  return field.unit ? counted(shown, field.unit) : String(shown);
}

/** The legal values of a field, in the terms that `describeValue` uses. */
export function describeRange(field: Field): string {
  if (field.fixed !== undefined) return `must be ${hex(field.fixed)}`;
  if (field.values) {
    const names = Object.entries(field.values).map(([value, name]) => `${value} = ${name}`);
    return field.open ? `${names.join(", ")}; others not listed` : listed(names, "or");
  }
  const [least, most] = field.range ?? [0, (1 << field.width) - 1];
  const floor = field.notBelow ? `, and not below the ${inWords(field.notBelow)}` : "";
  return `${least + (field.add ?? 0)} to ${describeValue(field, most)}${floor}`;
}

function meaningfulFields(spec: CommandSpec): Field[] {
  return spec.fields.filter((field) => field.fixed === undefined);
}

/** A command's fields by their names. */
export function namedFields({ spec, bytes }: Pick<Command, "spec" | "bytes">): Record<string, number> {
  const fields = spec && bytes.length > spec.args ? meaningfulFields(spec) : [];
  return Object.fromEntries(
    fields.map((field) => [field.register ?? field.label ?? "value", fieldValue(field, bytes)]),
  );
}

/** As the datasheet would put it: "Set multiplex ratio: 64 lines". */
export function describeCommand({ spec, bytes, ignored }: Pick<Command, "spec" | "bytes" | "ignored">): string {
  if (!spec) return "Undefined opcode, skipped";
  const isWhole = bytes.length > (spec.fewestArgs ?? spec.args);
  if (!isWhole) return `${spec.name}: ${counted(spec.args + 1 - bytes.length, "argument")} missing`;
  const fields = sentFields(spec, bytes).filter(({ fixed }) => fixed === undefined);
  const values = fields.map((field) => {
    const value = describeValue(field, fieldValue(field, bytes));
    return fields.length > 1 ? `${fieldLabel(field)} ${value}` : value;
  });
  const detail = fields.length === 0 ? hexBytes(bytes.slice(1)) : values.join(", ");
  const remark = ignored ? " (ignored: locked)" : illegalField(spec, bytes) ? " (out of range)" : "";
  return `${spec.name}${detail && `: ${detail}`}${remark}`;
}

export function describeRun(run: DataRun, controller: Controller): string {
  const { rowName } = familyOf(controller);
  const { count, row, column, lastRow, lastColumn } = run;
  const place =
    lastRow === row && lastColumn >= column && run.wraps === 0
      ? `${rowName} ${row}, ${lastColumn === column ? `column ${column}` : `columns ${column}-${lastColumn}`}`
      : `${rowName} ${row} column ${column} to ${rowName} ${lastRow} column ${lastColumn}`;
  const wraps = run.wraps > 0 ? ` (wraps round ${run.wraps === 1 ? "once" : `${grouped(run.wraps)} times`})` : "";
  return `Write ${counted(count, "byte")}: ${place}${wraps}`;
}

export interface RegisterValue {
  register: string;
  label: string;
  value: number;
  text: string;
  /** The opcode that sets it. */
  opcode: number;
}

export function describeRegisters(controller: Controller, registers: Registers): RegisterValue[] {
  const described = new Map<string, RegisterValue>();
  for (const spec of controller.commands) {
    for (const field of spec.fields) {
      const { register } = field;
      if (!register || described.has(register) || registers[register] === undefined) continue;
      const value = registers[register];
      const subject = spec.name.replace(/^(Set up|Set|Select) /, "");
      const label = capitalized(meaningfulFields(spec).length > 1 ? `${subject}, ${fieldLabel(field)}` : subject);
      described.set(register, { register, label, value, text: describeValue(field, value), opcode: spec.opcodes[0] });
    }
  }
  return [...described.values()];
}
