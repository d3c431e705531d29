import { platform } from "#platform";
import type { CaptureResult } from "../../analysis/result.ts";
import { countPixels } from "../../controller/pixels.ts";
import { shellQuoted } from "../../support/shell.ts";
import { formatTime } from "../../support/units.ts";
import { counted, printable } from "../../support/words.ts";
import {
  describeBus,
  describeModule,
  describeRecording,
  describeResolution,
  describeTraffic,
  describeVdd,
  verdictOf,
} from "../phrases.ts";
import { findingLines } from "./findings-text.ts";
import { UNWRITTEN_CHARACTER } from "./glyphs.ts";
import { framedPictures } from "./picture-text.ts";
import { powerLines } from "./power-text.ts";
import { paint, section, type Terminal, table, wrapped } from "./terminal.ts";
import { timingLines } from "./timing-text.ts";

/** Flags that can be pasted: lines are joined as a shell joins them, and a long --map is given in several. */
function flagLines({ columns }: Terminal, { flags, map }: CaptureResult, lead: string): string[] {
  const text = printable(flags);
  const at = text.indexOf(" --map ");
  // cmd and PowerShell have no way in common to continue a line.
  if (at < 0 || platform.isWindows || lead.length + text.length <= columns) return [lead + text];
  const lineOf = (pairs: string[]) => `${" ".repeat(lead.length)}--map ${printable(shellQuoted(pairs.join(",")))}`;
  const groups: string[][] = [];
  for (const [role, channel] of Object.entries(map)) {
    const [last, pair] = [groups.at(-1), `${role}=${channel}`];
    if (last && `${lineOf([...last, pair])} \\`.length <= columns) last.push(pair);
    else groups.push([pair]);
  }
  return [lead + text.slice(0, at), ...groups.map(lineOf)].join(" \\\n").split("\n");
}

function summaryLines(terminal: Terminal, result: CaptureResult): string[] {
  const roles = { option: "", names: "; roles from the channel names", waveforms: "; roles from the waveforms" }[
    result.mapSource
  ];
  const rows = [
    ["Capture", `${describeRecording(result)}, ${describeResolution(result)}`],
    ["Module", `${describeModule(result)}; VDD ${describeVdd(result)}`],
    ["Bus", describeBus(result) + roles],
    ["Traffic", describeTraffic(result)],
  ];
  const chose = result.moduleSource === "traffic" || result.mapSource !== "option";
  return [
    ...table(
      terminal,
      rows.map(([label, text]) => [{ text: label, tones: ["dim"] }, printable(text)]),
      "ll",
    ),
    ...(chose
      ? flagLines(terminal, result, "  Flags    ").map((line) => line.replace("Flags", paint(terminal, "Flags", "dim")))
      : []),
  ];
}

function panelLines(terminal: Terminal, { picture, pictureAtS, endS, meant, start }: CaptureResult): string[] {
  if (start === "no-traffic") return [];
  const { lit, unwritten } = countPixels(picture);
  if (lit + unwritten === 0 && !meant) return ["", "  Every pixel of the glass is dark at the end."];
  const caption =
    pictureAtS < endS ? `As last lit, at ${formatTime(pictureAtS)}` : meant ? "As shown" : "The glass at the end";
  const shown = lit + unwritten > 0 ? [{ caption, picture }] : [];
  return [
    "",
    ...(shown.length === 0 ? ["  Every pixel of the glass is dark."] : []),
    ...framedPictures(terminal, [...shown, ...(meant ? [meant] : [])]),
    ...(unwritten > 0
      ? [
          paint(
            terminal,
            `  ${UNWRITTEN_CHARACTER} never written in this capture: ${counted(unwritten, "pixel")}`,
            "dim",
          ),
        ]
      : []),
  ];
}

function bulleted(terminal: Terminal, sentences: readonly string[]): string[] {
  return sentences.flatMap((sentence) => wrapped(terminal, printable(sentence), "  - "));
}

function verdictLine(terminal: Terminal, result: CaptureResult, strict: boolean): string[] {
  const { word, summary } = verdictOf(result, strict);
  return wrapped(
    terminal,
    summary,
    `${word}  `,
    `${paint(terminal, word, word === "PASS" ? "green" : "red", "bold")}  `,
  );
}

/** The whole story of one capture. The findings come last, where a terminal leaves them in view. */
export function checkText(terminal: Terminal, result: CaptureResult, strict: boolean): string[] {
  const hasTraffic = result.start !== "no-traffic";
  return [
    paint(terminal, printable(result.file), "bold"),
    ...summaryLines(terminal, result),
    ...section(terminal, "Assumed", bulleted(terminal, result.assumptions)),
    ...section(terminal, "Not checked", bulleted(terminal, result.notChecked)),
    ...section(terminal, "Timing", result.resolutionSource === "none" ? [] : timingLines(terminal, result.timing)),
    ...section(terminal, "Power order", hasTraffic ? powerLines(terminal, result.power) : []),
    ...panelLines(terminal, result),
    ...section(terminal, "Findings", findingLines(terminal, result.findings)),
    "",
    ...verdictLine(terminal, result, strict),
  ];
}
