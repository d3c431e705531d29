/** The first and the last line of the screen. */
import { basename } from "node:path";
import { describeBus } from "../../report/phrases.ts";
import { paint, WORD_TONES, wrapped } from "../../report/text/terminal.ts";
import { verdictOf } from "../../report/verdict.ts";
import { formatVolts } from "../../support/units.ts";
import { printable } from "../../support/words.ts";
import { secondPicture } from "../pictures.ts";
import type { Pane } from "../state.ts";
import { type Canvas, fitted, joinedWithin, reversed, widthOf } from "./text.ts";

/** The most useful first: a narrow footer drops the others. */
const HINTS: Record<Pane, string[]> = {
  findings: [
    "↑↓ select",
    "enter go there",
    "S symptom",
    ". , each time",
    "6 picture",
    "M module",
    "] [ frame",
    "V VDD",
    "r registers",
    "i about",
  ],
  timing: ["↑↓ select", "enter worst edge", ". , each miss", "V VDD", "M module", "z enlarge", "] [ frame"],
  power: ["↑↓ select", "enter go there", "z enlarge", "M module", "] [ frame"],
  registers: ["c C command", "esc back", "↑↓ scroll", "z enlarge", "] [ frame"],
  commands: [
    "↑↓ command",
    "←→ byte",
    "/ search",
    "] [ frame",
    "r registers",
    "n N match",
    "enter waveform",
    "f F finding",
  ],
  waveform: [
    "←→ move",
    "+ - zoom",
    "w b edge",
    "m mark",
    ". , each time",
    "esc back",
    "↑↓ lane",
    "H L pan",
    "= whole",
    "c C command",
    "f F finding",
  ],
  panel: [
    "←→ frame",
    "space play",
    "p RAM",
    "S symptom",
    "a look-alike",
    "s save",
    "o turn",
    "↑↓ command",
    "z enlarge",
    "M module",
    "f F finding",
  ],
};
const ALWAYS = ["tab pane", "? keys", "q quit"];
const PROMPTS = {
  search: ["Search", "words, or hex such as 8D 14"],
  time: ["Go to", "a time such as 1.25s, or a step such as +10us"],
  vdd: ["VDD", "volts at the panel's pin, such as 3.3"],
};

export function headerLine(canvas: Canvas): string {
  const { result } = canvas.session;
  const { word, picture, datasheet, counts } = verdictOf(result);
  const verdict = `${reversed(canvas, ` ${word} `, WORD_TONES[word], "bold")} picture ${picture}`;
  const guessed =
    result.moduleSource === "traffic" && result.identity.chip !== "unknown"
      ? paint(canvas, " (guessed)", "yellow")
      : "";
  const parts = [
    verdict,
    paint(canvas, printable(result.module), "bold") + guessed,
    `datasheet: ${datasheet.replace(/ \(as on.*?\)/, " (common)")}`,
    result.symptom ? paint(canvas, `symptom: ${result.symptom.word}`, "cyan") : "",
    formatVolts(result.vdd) + (result.vddSource === "assumed" ? " assumed" : ""),
    describeBus(result),
    printable(basename(result.file)),
    counts,
  ];
  return fitted(joinedWithin(parts, paint(canvas, " │ ", "dim"), canvas.columns), canvas.columns);
}

function hintLine(canvas: Canvas, hints: readonly string[], always: readonly string[] = []): string {
  const painted = (hint: string) => hint.replace(/^(\S+(?: \S(?= ))?)/, (keys) => paint(canvas, keys, "cyan", "bold"));
  const right = `${always.map(painted).join("  ")} `;
  const room = canvas.columns - widthOf(right);
  return fitted(` ${joinedWithin(hints.map(painted), "  ", room - 3)}`, room) + right;
}

function paneHints({ state, session }: Canvas): string[] {
  const next = {
    shown: secondPicture(state, session) ? "p other picture" : "p RAM",
    meant: "p RAM",
    ram: "p as shown",
  };
  const now: Record<string, string> = {
    "p RAM": next[state.showing],
    "space play": state.playing ? "space pause" : "space play",
  };
  const hints = HINTS[state.focus].map((hint) => now[hint] ?? hint);
  return state.maximised ? ["z restore", ...hints.filter((hint) => hint !== "z enlarge")] : hints;
}

/** One line, except for a refusal, which has to be read to its end. */
export function footerLines(canvas: Canvas): string[] {
  const { dialog, message, searching } = canvas.state;
  if (dialog && "text" in dialog) {
    const [label, example] = PROMPTS[dialog.kind];
    const typed = printable(dialog.text).slice(-(canvas.columns - 20));
    const help = paint(canvas, `  ${typed ? "enter accepts, esc cancels" : example}`, "dim");
    return [` ${paint(canvas, `${label}:`, "cyan", "bold")} ${typed}${reversed(canvas, " ")}${help}`];
  }
  if (dialog)
    return [
      hintLine(canvas, "selected" in dialog ? ["↑↓ select", "enter check with it", "esc cancel"] : ["esc close"]),
    ];
  if (searching) {
    const share = 1 - searching.left / canvas.session.trace.entries.length;
    return [` Searching… ${Math.floor(share * 100)}%  ${paint(canvas, "any key stops", "dim")}`];
  }
  if (!message) return [hintLine(canvas, paneHints(canvas), ALWAYS)];
  const text = printable(message.text);
  if (!message.isProblem) return [paint(canvas, ` ${text}`, "yellow")];
  return wrapped(canvas, text, " ")
    .slice(0, 4)
    .map((line) => paint(canvas, line, "red", "bold"));
}
