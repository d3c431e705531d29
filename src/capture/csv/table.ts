import { cellValue, numberIn } from "./cell-reader.ts";
import type { Head, Row } from "./head.ts";
import { secondsIn, type TimeUnit, timeUnitOf, voltsIn } from "./titles.ts";

/** Where a table's parts lie among the first rows of a file. */
export interface Table {
  /** Everything above the data, titles included. */
  preamble: string;
  /** By column; an empty name marks a column that is not a channel. */
  names: string[];
  /** By column, where a second title row gives them. */
  units: string[];
  hasTitles: boolean;
  /** Each times the columns from itself to the next. There is none where a row is a sample. */
  timeColumns: number[];
  timeUnit: TimeUnit;
  /** Rigol numbers its rows and states where they start and how far apart they lie. */
  indexed?: { startS: number; stepS: number };
  body: Row[];
}

const MAX_ROWS_ABOVE_DATA = 100;
const LEVEL_WORD = /^([xzhl]|true|false|high|low)$/i;

export function isLevelWord(cell: string): boolean {
  return LEVEL_WORD.test(cell);
}

export function findTable({ rows }: Head): Table | undefined {
  return tektronixTable(rows) ?? timedTable(rows) ?? untitledTimeTable(rows);
}

function split(rows: Row[], bodyStart: number): Pick<Table, "preamble" | "body"> {
  const above = rows.slice(0, bodyStart).map(({ text }) =>
    text
      .replaceAll('"', "")
      .replace(/[ \u00a0]+/g, " ")
      .trim(),
  );
  return { preamble: above.join("\n"), body: rows.slice(bodyStart).filter(({ isComment }) => !isComment) };
}

/** Settings fill the first two columns of the first rows, beside the data. */
function tektronixTable(rows: Row[]): Table | undefined {
  const start = rows.findIndex(({ cells }) => /^record length$/i.test(cells[0]) && cellValue(cells[4]));
  if (start < 0) return undefined;
  const name = rows.find(({ cells }) => /^source$/i.test(cells[0]))?.cells[1] || "CH1";
  const columns = { names: ["", "", "", "", name], units: ["", "", "", "s", "V"], timeColumns: [3], timeUnit: 1 };
  return { ...columns, hasTitles: true, preamble: "Tektronix", body: rows.slice(start) };
}

function timeColumnOf({ cells }: Row): number {
  const units = cells.map(timeUnitOf);
  const time = units.findIndex((unit) => unit !== undefined && unit !== "samples");
  return time >= 0 ? time : units.indexOf("samples");
}

function isUnit(cell: string): boolean {
  return (
    /^[[(]?(-*|n\/a|units?|logic|bits?|bool|level)[\])]?$/i.test(cell) ||
    (secondsIn(cell) ?? voltsIn(cell)) !== undefined
  );
}

function timedTable(rows: Row[]): Table | undefined {
  for (const [index, row] of rows.slice(0, MAX_ROWS_ABOVE_DATA).entries()) {
    // A title in another language is known by the unit below it.
    const below = rows[index + 1]?.cells ?? [];
    const hasUnitsBelow = below.length > 0 && below.every(isUnit) && !row.isComment;
    const column = timeColumnOf(row) < 0 && hasUnitsBelow && secondsIn(below[0]) ? 0 : timeColumnOf(row);
    if (column < 0 || row.cells.length < 2) continue;
    const following = rows.slice(index + 1, index + 4);
    if (!following.some(({ cells }) => cellValue(cells[column]))) continue;
    const unitBelow = secondsIn(following[0].cells[column] ?? "");
    if (unitBelow !== undefined) return titledTable(rows, index + 2, column, unitBelow, true);
    if (hasUnitsBelow)
      return titledTable(rows, index + 2, column, timeUnitOf(row.cells[column], column) ?? "unknown", true);
    if (timeColumnOf(following[0]) >= 0) continue;

    const isUnitRow = row.cells.some((cell) => /^(m?v|volts?|voltage)$/i.test(cell));
    const hasNamesAbove = index > 0 && !rows[index - 1].isComment && rows[index - 1].cells.length >= row.cells.length;
    return titledTable(
      rows,
      index + 1,
      column,
      timeUnitOf(row.cells[column], column) ?? "unknown",
      isUnitRow && hasNamesAbove,
    );
  }
  return undefined;
}

function titledTable(
  rows: Row[],
  bodyStart: number,
  timeColumn: number,
  timeUnit: TimeUnit,
  hasUnitRow: boolean,
): Table {
  const units = hasUnitRow ? rows[bodyStart - 1].cells : [];
  const titles = rows[bodyStart - (hasUnitRow ? 2 : 1)].cells;
  const timeColumns = titles.flatMap((title, at) => (title === titles[timeColumn] ? [at] : []));
  const [start, step] = [/^start$/i, /^increment$/i].map((name) => titles.findIndex((title) => name.test(title)));
  const isIndexed = hasUnitRow && start >= 0 && step >= 0;
  const isNoChannel = (title: string, at: number) =>
    timeColumns.includes(at) || /^trigger ?\[s\]$/i.test(title) || (isIndexed && (at === start || at === step));
  const names = titles.map((title, at) => (isNoChannel(title, at) ? "" : title));
  // Only the unit row has cells under Start and Increment.
  while (isIndexed && names.length > timeColumn + 1 && names.at(-1) === "") names.pop();
  const indexed = isIndexed ? { startS: numberIn(units[start]), stepS: numberIn(units[step]) } : undefined;
  return withSigrokNames({ ...split(rows, bodyStart), names, units, hasTitles: true, timeColumns, timeUnit, indexed });
}

/** No title names a time: the first column is one if it only ever rises, and otherwise each row is a sample. */
function untitledTimeTable(rows: Row[]): Table | undefined {
  const isData = ({ cells, isComment }: Row) =>
    !isComment && cells.some((cell) => cellValue(cell)) && cells.every((cell) => cellValue(cell) || isLevelWord(cell));
  let start = rows.findIndex((row, index) => isData(row) && row.cells.length === rows[index + 1]?.cells.length);
  if (start < 0) return undefined;
  if (rows[start].cells.join() === sigrokNames(split(rows, start).preamble).join()) start++;

  const { preamble, body } = split(rows, start);
  if (body.length < 2) return undefined;
  const width = body[0].cells.length;
  const above = rows[start - 1];
  const hasTitles = above !== undefined && !above.isComment && above.cells.length === width;
  // The last row may have been cut.
  const firsts = body.slice(0, Math.max(2, body.length - 1)).map(({ cells }) => numberIn(cells[0]));
  const rises = firsts.filter((value, index) => value > firsts[index - 1]).length;
  const falls = firsts.filter((value, index) => value < firsts[index - 1]).length;
  const isTimed =
    width > 1 &&
    rises > 20 * falls &&
    firsts.some((value) => value !== 0 && value !== 1) &&
    sigrokNames(preamble).length !== width;
  const names = hasTitles ? above.cells : Array.from({ length: width }, (_, at) => `Channel ${at - Number(isTimed)}`);
  return withSigrokNames({
    preamble,
    body,
    names: isTimed ? names.with(0, "") : names,
    units: [],
    hasTitles,
    timeColumns: isTimed ? [0] : [],
    timeUnit: "unknown",
  });
}

function sigrokNames(preamble: string): string[] {
  const list = preamble.match(/^; Channels \(\d+\/\d+\): *(.*)$/im)?.[1] ?? "";
  return list
    .split(/[,;\t|]/)
    .map((name) => name.trim())
    .filter(Boolean);
}

/** By default sigrok titles its columns with their kinds, and lists their names in a comment. */
function withSigrokNames(table: Table): Table {
  const skipped = table.timeColumns.length;
  const listed = sigrokNames(table.preamble);
  const titles = table.names.slice(skipped);
  const areKinds = titles.every((title) => /^logic$/i.test(title) || voltsIn(title));
  const leading = table.names.slice(0, skipped);
  if (listed.length === titles.length && (areKinds || !table.hasTitles)) {
    return { ...table, names: [...leading, ...listed], units: areKinds ? table.names : [] };
  }
  if (!titles.every((title) => /^logic$/i.test(title))) return table;
  return { ...table, names: [...leading, ...titles.map((_, at) => `Channel ${at}`)] };
}
