import { describeRegisters } from "../../controller/describe.ts";
import { paint } from "../../report/text/terminal.ts";
import { printable } from "../../support/words.ts";
import type { Content } from "./box.ts";
import type { Canvas } from "./text.ts";

const STATUS_REGISTERS = [
  "contrast",
  "addressing",
  "pump",
  "asleep",
  "depth",
  "bgr",
  "inverse",
  "multiplex",
  "startLine",
  "offset",
  "remap",
  "scanReversed",
];

/** What the panel is doing at the cursor: in two columns, or where it is narrow, each value below its name. */
export function statusContent(canvas: Canvas): Content {
  const { state, session } = canvas;
  const { entries, shown } = session.trace;
  const panel = shown.at(state.cursor);
  const registers = describeRegisters(panel.module.controller, panel.registers);
  const dim = (text: string) => paint(canvas, text, "dim");
  const facts = [
    ["Display", panel.isLit ? "on" : "off"],
    ...STATUS_REGISTERS.flatMap((name) =>
      registers.filter(({ register }) => register === name).map(({ label, text }) => [label, printable(text)]),
    ),
  ];
  if (canvas.columns >= 30) {
    const width = Math.max(...facts.map(([label]) => label.length));
    return {
      title: "At the cursor",
      lines: facts.map(([label, text]) => ` ${dim(label.padEnd(width))} ${text}`),
      notes: [dim("r all registers")],
    };
  }
  const last = state.entry < 0 ? "none" : printable(entries.worded(state.entry).text);
  const narrow = (text: string) => text.match(new RegExp(`\\S.{0,${canvas.columns - 1}}(?= |$)|\\S+`, "g")) ?? [];
  const lines = facts.slice(0, 3).flatMap(([label, text]) => [dim(narrow(label)[0] ?? ""), text, ""]);
  return { title: "Now", lines: [...lines, dim("Last sent"), ...narrow(last)] };
}
