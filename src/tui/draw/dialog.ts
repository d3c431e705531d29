/** The boxes that open over the panes: the keys, the facts about the capture, and the modules. */
import { BUS_NAMES } from "../../bus/roles.ts";
import {
  describeBus,
  describeRecording,
  describeResolution,
  describeTraffic,
  describeVdd,
} from "../../report/phrases.ts";
import { paint, type Terminal, wrapped } from "../../report/text/terminal.ts";
import { symptomAdvice, verdictOf } from "../../report/verdict.ts";
import { SYMPTOM_MEANINGS, SYMPTOMS } from "../../rules/symptoms.ts";
import { printable } from "../../support/words.ts";
import { modulesMatching, type Session } from "../session.ts";
import { clamped, type Size, type ViewState } from "../state.ts";
import type { Content } from "./box.ts";
import { type Canvas, fitted, listLine } from "./text.ts";

type KeyGroup = [title: string, ...keys: [keys: string, meaning: string][]];

const HELP: [left: KeyGroup[], right: KeyGroup[]] = [
  [
    [
      "Panes",
      ["tab 1-6", "next pane, or by number"],
      ["↑↓ j k", "select; g G first, last"],
      ["enter", "show it in the waveform"],
      ["z esc", "fill the screen; go back"],
      ["r i", "registers; about the capture"],
    ],
    [
      "Panel",
      ["space", "play, pause"],
      ["p", "as shown, as meant, RAM"],
      ["a", "on a look-alike panel"],
      ["o", "turn by 90°"],
      ["s", "save as PNG"],
    ],
    ["Verdict", ["S", "say what the glass does"], ["M V", "change the module, VDD"], ["q ctrl-c", "quit"]],
  ],
  [
    [
      "Cursor: next, previous",
      ["c C", "command"],
      ["] [", "frame (→ ← in the panel)"],
      ["f F", "finding"],
      [". ,", "occurrence of that finding"],
      ["w b", "edge of the chosen lane"],
      ["e", "falling edge"],
      ["→ ← l h", "small step; in 4, a byte"],
      ["$ 0", "last edge, first edge"],
      [":", "go to 1.25s, or by +10us"],
      ["/", "search: words, or hex bytes"],
      ["n N", "match"],
    ],
    [
      "Waveform",
      ["+ -", "zoom in, out"],
      ["=", "whole capture, and back"],
      ["L H", "pan, skipping idle time"],
      ["↑↓ j k", "choose a lane"],
      ["m", "set or clear the marker"],
    ],
  ],
];

function helpLines(terminal: Terminal): string[] {
  const [left, right] = HELP.map((groups) =>
    groups
      .flatMap(([title, ...keys]) => [
        "",
        paint(terminal, ` ${title}`, "bold"),
        ...keys.map(([key, meaning]) => ` ${paint(terminal, key.padEnd(9), "cyan")}${meaning}`),
      ])
      .slice(1),
  );
  if (terminal.columns < 78) return [...left, "", ...right];
  return Array.from(
    { length: Math.max(left.length, right.length) },
    (_, row) => fitted(left[row] ?? "", 40) + (right[row] ?? ""),
  );
}

function aboutLines(terminal: Terminal, { result }: Session): string[] {
  const fact = (label: string, text: string) => {
    const lead = ` ${label.padEnd(9)}`;
    return wrapped(terminal, printable(text), lead, paint(terminal, lead, "dim"));
  };
  const section = (title: string, sentences: string[]) => [
    ...(sentences.length > 0 ? ["", paint(terminal, ` ${title}`, "bold")] : []),
    ...sentences.flatMap((sentence) => wrapped(terminal, printable(sentence), " - ")),
  ];
  return [
    ...fact("File", result.file),
    ...fact("Verdict", verdictOf(result).summary),
    ...fact("Capture", `${describeRecording(result)}, ${describeResolution(result)}`),
    ...fact("Module", `${result.moduleName}; VDD ${describeVdd(result)}`),
    ...fact("Bus", describeBus(result)),
    ...fact("Traffic", describeTraffic(result)),
    ...fact("Flags", result.flags),
    ...section("Symptom", [symptomAdvice(result) ?? []].flat()),
    ...section("Assumed", result.assumptions),
    ...section("Not checked", result.notChecked),
  ];
}

function moduleLines(canvas: Canvas, selected: number, filter?: string): string[] {
  const { result } = canvas.session;
  const modules = modulesMatching(canvas.session, filter);
  if (modules.length === 0) return [" No module matches."];
  const first = clamped(selected - (canvas.rows >> 1), 0, modules.length - canvas.rows);
  const lines = modules.map(({ id, name, buses }, at) => {
    const fits = buses.includes(result.bus);
    const line = `${id === result.module ? "●" : " "} ${printable(id).padEnd(19)}${fits ? printable(name) : `has no ${BUS_NAMES[result.bus]}`}`;
    return listLine(canvas, fits ? line : paint(canvas, line, "dim"), at === selected, true);
  });
  return lines.slice(first);
}

function symptomLines(canvas: Canvas, selected: number): string[] {
  const { symptom } = canvas.session.options;
  return [...SYMPTOMS, undefined].map((word, at) => {
    const line = `${word === symptom ? "●" : " "} ${word ? word.padEnd(10) + SYMPTOM_MEANINGS[word] : "none"}`;
    return listLine(canvas, line, at === selected, true);
  });
}

/** The most room that there is inside a dialog's border. */
export function dialogRoom({ columns, rows }: Size): Size {
  return { columns: Math.min(78, columns - 2), rows: rows - 4 };
}

function pageLines(terminal: Terminal, { dialog }: ViewState, session: Session): string[] {
  return dialog?.kind === "help" ? helpLines(terminal) : dialog?.kind === "about" ? aboutLines(terminal, session) : [];
}

export function mostDialogScroll(state: ViewState, session: Session): number {
  const room = dialogRoom(state.terminal);
  return Math.max(0, pageLines({ ...room, colour: false }, state, session).length - room.rows);
}

/** Prompts have no box: they take the footer. */
export function dialogContent(canvas: Canvas): Content | undefined {
  const { state, session } = canvas;
  const { dialog } = state;
  if (!dialog || "text" in dialog) return undefined;
  const title = (text: string) => paint(canvas, text, "green", "bold");
  if (dialog.kind === "module") {
    const { selected, filter } = dialog;
    const notes = [filter === undefined ? "/ filters" : `/${printable(filter)}`];
    return { title: title("Which panel is on the board?"), lines: moduleLines(canvas, selected, filter), notes };
  }
  if (!("scroll" in dialog))
    return { title: title("What does the glass show?"), lines: symptomLines(canvas, dialog.selected) };
  const lines = pageLines(canvas, state, session);
  return {
    title: title(dialog.kind === "help" ? "Keys" : "About the capture"),
    lines: lines.slice(dialog.scroll),
    notes: lines.length > canvas.rows ? ["↑↓ more"] : [],
  };
}
