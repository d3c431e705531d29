import { once } from "node:events";
import { type Terminal, wrapped } from "../report/text/terminal.ts";

const NARROWEST = 40;

export function terminalOf(stream: NodeJS.WriteStream = process.stdout): Terminal {
  const { NO_COLOR, FORCE_COLOR, TERM, COLORTERM, COLUMNS } = process.env;
  const forced = FORCE_COLOR !== undefined && FORCE_COLOR !== "0";
  return {
    columns: Math.max(NARROWEST, (stream.isTTY ? stream.columns : Number(COLUMNS)) || 80),
    colour: !NO_COLOR && (forced || (stream.isTTY === true && TERM !== "dumb" && FORCE_COLOR !== "0")),
    trueColour:
      FORCE_COLOR === "3" ||
      /^(truecolor|24bit)$/.test(COLORTERM ?? "") ||
      (stream.isTTY && stream.getColorDepth() > 8),
    rows: (stream.isTTY && stream.rows) || undefined,
  };
}

/** Waits for a slow reader, so that output never piles up in memory. */
export async function print(lines: readonly string[]): Promise<void> {
  if (lines.length > 0 && !process.stdout.write(`${lines.join("\n")}\n`)) await once(process.stdout, "drain");
}

/**
 * Writes printable text to standard error. A terminal gets it broken between words; a log keeps each sentence on its line.
 * An indented line is there to be pasted, and stays whole.
 */
export function tell(text: string): void {
  const terminal = terminalOf(process.stderr);
  const staysWhole = (line: string) => !process.stderr.isTTY || line.length <= terminal.columns || line.startsWith(" ");
  const lines = text.split("\n").flatMap((line) => (staysWhole(line) ? line : wrapped(terminal, line)));
  process.stderr.write(`${lines.join("\n")}\n`);
}
