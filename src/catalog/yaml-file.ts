import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import type * as z from "zod";
import { platform } from "#platform";
import { InputError } from "../support/input-error.ts";
import { listed } from "../support/words.ts";

const MAX_YAML_BYTES = 1 << 20;
const MAX_YAML_ALIASES = 1000;

export type FieldPath = readonly PropertyKey[];

export interface YamlFile<T> {
  path: string;
  value: T;
  /** An error that names the line and the field. */
  errorAt(field: FieldPath, cause: string, wayOut: string): InputError;
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a mark, or a Western code page; any line ends. */
function decodeText(bytes: Uint8Array): string {
  const bigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0);
  const littleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0);
  let text: string;
  try {
    text = new TextDecoder(bigEndian ? "utf-16be" : littleEndian ? "utf-16le" : "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  // Text pasted from a web page has no-break spaces where YAML needs plain ones.
  return text.replace(/\r\n?/g, "\n").replace(/(^|[:-])[ \u00a0]+/gm, (gap) => gap.replaceAll("\u00a0", " "));
}

/** Where the deepest part of `field` that exists begins. */
function offsetOf(document: Document, field: FieldPath): number {
  for (let depth = field.length; depth > 0; depth--) {
    const parent = document.getIn(field.slice(0, depth - 1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === String(field[depth - 1]))?.key
      : document.getIn(field.slice(0, depth), true);
    if (isNode(node) && node.range) return node.range[0];
  }
  return 0;
}

function fieldName(field: FieldPath): string {
  return field.map((part, at) => (typeof part === "number" ? `[${part}]` : `${at ? "." : ""}${String(part)}`)).join("");
}

function allowed(values: readonly unknown[]): string[] {
  return values.map((value) => JSON.stringify(value));
}

/** In place of zod's own wording, where a schema gives none. */
function plainWords(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined && (issue.code === "invalid_type" || issue.code === "invalid_value"))
    return "this field is missing";
  if (issue.code === "invalid_value") return `it must be ${listed(allowed(issue.values), "or")}`;
  return undefined;
}

/** Reads and validates a YAML file. `reference` says where the user can look up what belongs in it. */
export function readYamlFile<T>(path: string, schema: z.ZodType<T>, reference: string): YamlFile<T> {
  const lines = new LineCounter();
  const document = parseDocument(decodeText(platform.read(path, MAX_YAML_BYTES)), {
    lineCounter: lines,
    prettyErrors: false,
    logLevel: "silent",
  });
  const lineAt = (offset: number) => `line ${Math.max(1, lines.linePos(offset).line)}`;
  const errorAt = (field: FieldPath, cause: string, wayOut: string) => {
    const place = lineAt(offsetOf(document, field)) + (field.length > 0 ? `, field ${fieldName(field)}` : "");
    return new InputError({ file: path, place, cause, wayOut });
  };
  const [syntax] = document.errors;
  if (syntax) {
    const wayOut = "Correct the YAML there: indent with spaces, and quote text that holds : or #.";
    throw new InputError({ file: path, place: lineAt(syntax.pos[0]), cause: syntax.message, wayOut });
  }
  let content: unknown;
  try {
    content = document.toJS({ maxAliasCount: MAX_YAML_ALIASES });
  } catch (error) {
    throw errorAt(
      [],
      (error as Error).message,
      `Define each anchor before its aliases, and use at most ${MAX_YAML_ALIASES} of them.`,
    );
  }
  if (content === null) throw errorAt([], "the file is empty", reference);
  // Compiling a schema takes longer than one small file gains from it.
  const parsed = schema.safeParse(content, { error: plainWords, jitless: true });
  if (parsed.success) return { path, value: parsed.data, errorAt };
  // A misspelt key also shows as a missing one; the spelling is the better thing to report.
  const { issues } = parsed.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  if (issue.code === "unrecognized_keys")
    throw errorAt([...issue.path, issue.keys[0]], "there is no such field", reference);
  throw errorAt(issue.path, issue.message, reference);
}
