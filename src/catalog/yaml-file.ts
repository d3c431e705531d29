import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from "yaml";
import type * as z from "zod";
import { platform } from "#platform";
import { latin1 } from "../support/bytes.ts";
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

/** Stands for a byte that could be any of several characters. */
const UNREADABLE = "\ufffd";
/** Where these stand alone or in pairs, they are the same in the code pages of western and central Europe. */
const UNAMBIGUOUS = /^[\u00a0§°±µÄÉÖÜßäéöü]{1,2}$/;

/** Text as editors save it: UTF-8 or UTF-16, with or without a mark, or a legacy code page; any line ends. */
function decodeText(bytes: Uint8Array): string {
  const bigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0);
  const littleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0);
  let text = new TextDecoder(bigEndian ? "utf-16be" : littleEndian ? "utf-16le" : "utf-8").decode(bytes);
  if (text.includes(UNREADABLE) && !bigEndian && !littleEndian)
    text = latin1(bytes)
      .replace(/^\xef\xbb\xbf/, "")
      .replace(/[\x80-\xff]+/g, (run) => (UNAMBIGUOUS.test(run) ? run : UNREADABLE));
  // Text pasted from a web page has no-break spaces where YAML needs plain ones.
  return text.replace(/\r\n?/g, "\n").replace(/(^|[:-])[ \u00a0]+/gm, (gap) => gap.replaceAll("\u00a0", " "));
}

/** Where the first key or value with an unreadable character begins. In a comment it does no harm. */
function unreadableAt(document: Document): number | undefined {
  let offset: number | undefined;
  visit(document, {
    Scalar(_, { value, range }) {
      if (String(value).includes(UNREADABLE)) offset ??= range?.[0];
    },
  });
  return offset;
}

/** Takes the quotes off each number that the schema has refused as text, and says whether there was one. */
function unquoteNumbers(document: Document, issues: readonly z.core.$ZodIssue[], base: FieldPath = []): boolean {
  const changed = issues.map((issue) => {
    const path = [...base, ...issue.path];
    const node = document.getIn(path, true);
    if (!isScalar(node)) return issue.code === "invalid_union" && unquoteNumbers(document, issue.errors.flat(), path);
    const isQuotedNumber =
      typeof node.value === "string" && /^\s*([-+]?\d+(\.\d+)?(e[-+]?\d+)?|0x[\da-f]+)\s*$/i.test(node.value);
    if (!isQuotedNumber || !["invalid_type", "invalid_value", "invalid_union"].includes(issue.code)) return false;
    node.value = Number(node.value);
    return true;
  });
  return changed.includes(true);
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
  const unreadable = unreadableAt(document);
  if (unreadable !== undefined) {
    const cause = "this text is not in UTF-8, and its code page cannot be told";
    throw new InputError({ file: path, place: lineAt(unreadable), cause, wayOut: "Save the file as UTF-8." });
  }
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
  const parse = (value: unknown) => schema.safeParse(value, { error: plainWords, jitless: true });
  let parsed = parse(content);
  while (parsed.error && unquoteNumbers(document, parsed.error.issues))
    parsed = parse(document.toJS({ maxAliasCount: MAX_YAML_ALIASES }));
  if (parsed.success) return { path, value: parsed.data, errorAt };
  // A misspelt key also shows as a missing one; the spelling is the better thing to report.
  const { issues } = parsed.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  if (issue.code === "unrecognized_keys")
    throw errorAt([...issue.path, issue.keys[0]], "there is no such field", reference);
  throw errorAt(issue.path, issue.message, reference);
}
