import { describeRegisters } from "../../controller/describe.ts";
import { familyOf } from "../../controller/families.ts";
import { paint } from "../../report/text/terminal.ts";
import { hex, printable } from "../../support/words.ts";
import type { Session } from "../session.ts";
import type { Size, ViewState } from "../state.ts";
import type { Content } from "./box.ts";
import { roomIn } from "./layout.ts";
import { type Canvas, fitted } from "./text.ts";

const COLUMN = 39;

function registersAt({ cursor }: ViewState, { trace }: Session) {
  const { module, registers, chip, start } = trace.shown.at(cursor);
  const { column, row } = chip.ram.pointer;
  const pointer = `${familyOf(module.controller).rowName} ${row.at}, column ${column.at}`;
  return [
    { opcode: "  ", label: "Address", text: pointer, isSet: true },
    ...describeRegisters(module.controller, registers).map(({ register, opcode, label, text }) => ({
      opcode: hex(opcode),
      label,
      text,
      isSet: start.seen.has(register),
    })),
  ];
}

function gridOf(count: number, { columns, rows }: Size): { across: number; down: number } {
  const across = Math.max(1, Math.min(Math.floor(columns / COLUMN), Math.ceil(count / rows)));
  return { across, down: Math.ceil(count / across) };
}

export function mostRegisterScroll(state: ViewState, session: Session): number {
  const room = roomIn("report", state, session);
  return Math.max(0, gridOf(registersAt(state, session).length, room).down - room.rows);
}

export function registersContent(canvas: Canvas): Omit<Content, "title"> {
  const { state, session } = canvas;
  const registers = registersAt(state, session);
  const { across, down } = gridOf(registers.length, canvas);
  const cells = registers.map(({ opcode, label, text, isSet }) => {
    const value = isSet ? paint(canvas, printable(text), "bold") : paint(canvas, `(${printable(text)})`, "dim");
    return fitted(` ${paint(canvas, opcode, "dim")} ${label.padEnd(15)} ${value}`, Math.floor(canvas.columns / across));
  });
  const lines = Array.from({ length: down }, (_, row) => cells.filter((_, at) => at % down === row).join(""));
  const scroll = Math.min(state.selected.registers, Math.max(0, down - canvas.rows));
  return {
    lines: lines.slice(scroll),
    notes: [down > canvas.rows ? "↑↓ more" : "", "in brackets: not set in this capture"],
  };
}
