import { latin1 } from "../support/bytes.ts";

export type Signature = "empty" | "zip" | "saleae-binary" | "logicdata" | "vcd" | "bus-log" | "text" | "binary";

const VCD_KEYWORD = /^[ \t]*\$(date|version|comment|timescale|scope|var)\s/im;
const LOG_LINE = /^[\s,]*([CDI][\s,]+(0x)?[\da-f]{1,2}\b|(CS|RES|WAIT)[\s,]+\d)/i;
const LINES_JUDGED = 200;

/** Half of the lines are enough, so that a stray one is reported with its number. */
function isBusLog(head: string): boolean {
  const lines = head.match(/^[ \t]*[^#\s].*/gm)?.slice(0, LINES_JUDGED) ?? [];
  return lines.length > 0 && 2 * lines.filter((line) => LOG_LINE.test(line)).length >= lines.length;
}

/** Tells a file's family from its first bytes, without loading any reader. */
export function signatureOf(head: Uint8Array): Signature {
  const start = latin1(head, 0, 4096);
  if (start.startsWith("PK\x03\x04")) return "zip";
  if (start.startsWith("<SALEAE>")) return "saleae-binary";
  if (start.startsWith("\x7f") && start.slice(0, 32).includes("Data save")) return "logicdata";
  if (VCD_KEYWORD.test(start)) return "vcd";
  if (start.slice(0, 256).includes("\0")) return "binary";
  if (isBusLog(latin1(head))) return "bus-log";
  return start.trim() === "" && latin1(head).trim() === "" ? "empty" : "text";
}
