import { latin1 } from "../../support/bytes.ts";
import { decodeText } from "../io/encoding.ts";
import type { Source } from "../io/source.ts";

const MAX_HEAD_ROWS = 300;
const SAMPLE_LENGTH = 200;

/** In order of preference: a file with semicolons or tabs may well hold decimal commas too. */
const DELIMITERS = ["\t", ";", "|", ","];

const SPREADSHEET_ERROR = /^"?#(#{3,}"?[,;\t]|N\/A|[A-Z/0]+[!?])/i;

export interface Row {
  text: string;
  /** Trimmed and unquoted, without empty cells at the end. */
  cells: string[];
  /** Where the row starts in the text. */
  offset: number;
  isComment: boolean;
}

/** The first rows of a table, without blank ones. */
export interface Head {
  delimiter: string;
  rows: Row[];
}

export async function readHead(source: Source): Promise<Head> {
  const lines = firstLines(source);
  const delimiter = chooseDelimiter(lines.map(({ text }) => text));
  const hasQuotes = lines.some(({ text }) => text.includes('"'));
  const split = hasQuotes ? await quotedSplitter(delimiter) : (text: string) => text.split(delimiter);
  const rows = lines.map(({ text, offset }) => {
    const cells = split(text).map((cell) => cell.trim());
    while (cells.at(-1) === "") cells.pop();
    return { text, cells, offset, isComment: isComment(text, delimiter) };
  });
  return { delimiter, rows: rows.filter(({ cells }) => cells.length > 0) };
}

export function isComment(line: string, delimiter: string): boolean {
  if (SPREADSHEET_ERROR.test(line)) return false;
  // sigrok-cli writes its META and FRAME lines into the table.
  return (delimiter === ";" ? /^"?(#|; +[a-z]|META |FRAME-)/i : /^"?(#|;|META |FRAME-)/).test(line);
}

function firstLines({ head, headIsWhole }: Source): { text: string; offset: number }[] {
  const lines = [];
  for (const { 0: line, index: offset } of latin1(head).matchAll(/[^\r\n]+/g)) {
    const end = offset + line.length;
    if (lines.length === MAX_HEAD_ROWS || (end === head.length && !headIsWhole)) break;
    lines.push({ text: /[\x80-\xff]/.test(line) ? decodeText(head.subarray(offset, end)) : line, offset });
  }
  return lines;
}

function chooseDelimiter(lines: string[]): string {
  const sample = lines
    .filter((line) => /\w/.test(line) && !isComment(line, ";"))
    .slice(-50)
    .map((line) => line.slice(0, SAMPLE_LENGTH).replace(/"[^"]*"/g, "q"))
    // A tab beside a comma, or at either end of a line, is padding.
    .map((line) => line.replace(/^[ \t]+(?=\S+,)|[ \t]*,[ \t]+|\t,|[ \t]+$/g, ","));
  const isCommon = (delimiter: string) => 2 * sample.filter((line) => line.includes(delimiter)).length > sample.length;
  return DELIMITERS.find(isCommon) ?? ",";
}

async function quotedSplitter(delimiter: string): Promise<(text: string) => string[]> {
  const { parse } = await import("#csv-parse/sync");
  return (text) => {
    try {
      return text.includes('"')
        ? (parse(text, { delimiter, trim: true, relax_quotes: true })[0] ?? [])
        : text.split(delimiter);
    } catch {
      // An unbalanced quote: a title, or one line of a cell that spans several. The reader of the rows judges it.
      return text.split(delimiter);
    }
  };
}
