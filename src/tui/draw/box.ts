import { paint, type Terminal } from "../../report/text/terminal.ts";
import { cut, fitted, joinedWithin, widthOf } from "./text.ts";

/** What a pane puts in its box. */
export interface Content {
  title: string;
  lines: string[];
  /** For the lower border, the most important first. */
  notes?: string[];
}

const BORDERS = { resting: "╭╮╰╯─│", focused: "┏┓┗┛━┃" };

/** `terminal.columns` and `rows` include the border, which is heavy as well as green with the focus. */
export function boxed(terminal: Terminal, rows: number, { title, lines, notes = [] }: Content, hasFocus: boolean) {
  const [topLeft, topRight, bottomLeft, bottomRight, across, down] = BORDERS[hasFocus ? "focused" : "resting"];
  const border = (text: string) => paint(terminal, text, hasFocus ? "green" : "dim");
  const inner = terminal.columns - 2;
  const [head, foot] = [cut(title, inner - 3), joinedWithin(notes, " · ", inner - 3)].map(
    (text) => text && ` ${text} `,
  );
  const rule = (label: string) => across.repeat(Math.max(0, inner - 1 - widthOf(label)));
  const side = border(down);
  return [
    border(topLeft + across) + head + border(rule(head) + topRight),
    ...Array.from({ length: rows - 2 }, (_, row) => side + fitted(lines[row] ?? "", inner) + side),
    border(bottomLeft + rule(foot)) + foot + border(across + bottomRight),
  ];
}

/** A pane's name behind the key that leads to it. */
export function titled(terminal: Terminal, key: string, name: string, hasFocus: boolean): string {
  return `${paint(terminal, `[${key}]`, "dim")} ${hasFocus ? paint(terminal, name, "green", "bold") : name}`;
}
