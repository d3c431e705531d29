import { platform } from "#platform";
import { latin1 } from "../support/bytes.ts";
import { InputError } from "../support/input-error.ts";
import { readHead } from "./csv/head.ts";
import { findTable } from "./csv/table.ts";
import { findExport } from "./decoded/find-export.ts";
import { type CaptureInput, nameOf, openInput } from "./input.ts";
import { openSource } from "./io/open-source.ts";
import type { Source } from "./io/source.ts";
import { type Signature, signatureOf } from "./signature.ts";

const CAPTURE_NAME = /(\.(vcd|csv|tsv|sr|sal|dsl|logicdata)|(digital|analog)_\d+\.bin)(\.gz)?$/i;
const DOCUMENT_NAME = /\.(md|markdown|rst|ya?ml|json|html?|xml|svg|[cm]?[jt]s|py|c|h|cpp|s?v|vhdl?)$/i;
const SESSION_MEMBER = /^(version|metadata|meta\.json|header|session|decoders|(logic|digital|analog)-\d|L-\d)/;
const FIRST_MEMBER_NAME_AT = 30;

async function holdsCapture(source: Source, signature: Signature): Promise<boolean> {
  if (signature === "zip") return SESSION_MEMBER.test(latin1(source.head, FIRST_MEMBER_NAME_AT, 64));
  if (signature !== "text") return signature !== "empty" && signature !== "binary";
  const head = await readHead(source);
  const table = findTable(head);
  return findExport(source.name, head) !== undefined || (table?.hasTitles === true && table.names.length > 1);
}

export async function sniff(input: CaptureInput): Promise<"capture" | "bus-log" | undefined> {
  const name = nameOf(input);
  if (typeof input === "string" && (platform.kindOf(input) ?? "file") !== "file") return undefined;
  if (CAPTURE_NAME.test(name)) return "capture";
  if (DOCUMENT_NAME.test(name)) return undefined;
  try {
    const source = await openSource(await openInput(input));
    const signature = signatureOf(source.head);
    return signature === "bus-log" ? signature : (await holdsCapture(source, signature)) ? "capture" : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
