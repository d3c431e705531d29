import { once } from "node:events";
import type { Terminal } from "../report/text/terminal.ts";

const NARROWEST = 40;

export function terminalOf(stream: NodeJS.WriteStream = process.stdout): Terminal {
  const { NO_COLOR, FORCE_COLOR, TERM, COLUMNS } = process.env;
  const forced = FORCE_COLOR !== undefined && FORCE_COLOR !== "0";
  return {
    columns: Math.max(NARROWEST, (stream.isTTY ? stream.columns : Number(COLUMNS)) || 80),
    colour: !NO_COLOR && (forced || (stream.isTTY === true && TERM !== "dumb" && FORCE_COLOR !== "0")),
  };
}

/** Waits for a slow reader, so that output never piles up in memory. */
export async function print(lines: readonly string[]): Promise<void> {
  if (lines.length > 0 && !process.stdout.write(`${lines.join("\n")}\n`)) await once(process.stdout, "drain");
}
