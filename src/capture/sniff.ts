import { stat } from "node:fs/promises";
import { InputError } from "../support/input-error.ts";
import { readHead } from "./csv/head.ts";
import { findTable } from "./csv/table.ts";
import { findExport } from "./decoded/find-export.ts";
import { openSource } from "./io/open-source.ts";
import { signatureOf } from "./signature.ts";

const CAPTURE_NAME = /(\.(vcd|csv|tsv|sr|sal|dsl|logicdata)|(digital|analog)_\d+\.bin)(\.gz)?$/i;
const DOCUMENT_NAME = /\.(md|markdown|rst|ya?ml|json|html?|xml|svg|[cm]?[jt]s|py|c|h|cpp|s?v|vhdl?)$/i;
const SESSION_MEMBER = /^(version|metadata|meta\.json|header|session|decoders|(logic|digital|analog)-\d|L-\d)/;
const FIRST_MEMBER_NAME_AT = 30;

export async function sniff(path: string): Promise<boolean> {
  const stats = await stat(path).catch(() => undefined);
  if (stats && !stats.isFile()) return false;
  if (CAPTURE_NAME.test(path)) return true;
  if (!stats || DOCUMENT_NAME.test(path)) return false;
  try {
    const source = await openSource(path, path, stats.size);
    const signature = signatureOf(source.head);
    if (signature === "zip") return SESSION_MEMBER.test(source.head.toString("latin1", FIRST_MEMBER_NAME_AT, 64));
    if (signature !== "text") return signature !== "empty" && signature !== "binary";
    const head = await readHead(source);
    const table = findTable(head);
    return findExport(path, head) !== undefined || (table?.hasTitles === true && table.names.length > 1);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
