import { InputError } from "../../support/input-error.ts";
import type { Head, Row } from "../csv/head.ts";

/** An analyzer's export, as far as its first rows tell. */
export interface FoundExport {
  layout: "spi" | "i2c" | "data-table" | "all-analyzers";
  delimiter: string;
  titles: string[];
  /** The first rows below the titles. */
  body: Row[];
}

const UNTITLED_SPI = ["Time [s]", "Packet ID", "MOSI", "MISO"];
const MAX_ROWS_ABOVE_TITLES = 20;

export const EXPORT_RAW = "Export the raw waveform instead, which also lets the timing be checked.";

export function findExport(file: string, { delimiter, rows }: Head): FoundExport | undefined {
  for (const [index, { cells }] of rows.slice(0, MAX_ROWS_ABOVE_TITLES).entries()) {
    const layout = layoutOf(file, cells);
    if (layout) return { layout, delimiter, titles: cells, body: rows.slice(index + 1) };
  }
  return isUntitledSpi(rows) ? { layout: "spi", delimiter, titles: UNTITLED_SPI, body: rows } : undefined;
}

/** The column with one of these titles, whatever its case and spacing, or -1. */
export function columnOf(titles: string[], ...wanted: string[]): number {
  return titles.findIndex((title) => wanted.includes(title.toLowerCase().replace(/[\s_]/g, "")));
}

function layoutOf(file: string, titles: string[]): FoundExport["layout"] | undefined {
  const has = (...wanted: string[]) => columnOf(titles, ...wanted) >= 0;
  if (has("type") && has("starttime")) return "data-table";
  if (!has("time[s]", "time[ns]")) return undefined;
  if (has("analyzername")) return "all-analyzers";
  if (has("packetid") && has("mosi", "miso")) return "spi";
  if (has("address") && has("data") && has("read/write")) return "i2c";
  if (!has("packetid", "parityerror") && columnOf(titles, "id") !== 0) return undefined;
  const cause = "This is a decoder's result, but not an SPI or I2C export of Saleae Logic or Kingst.";
  throw new InputError({ file, cause, wayOut: EXPORT_RAW });
}

/** Early versions of Logic wrote no titles. A packet number and bytes tell such a file from a table of levels. */
function isUntitledSpi(rows: Row[]): boolean {
  const isWord = ({ cells }: Row) =>
    cells.length >= 3 && cells.length <= 4 && /^-?\d[\d.,]*(e-?\d+)?$/i.test(cells[0]) && /^\d*$/.test(cells[1]);
  if (rows.length < 2 || !rows.slice(0, -1).every(isWord)) return false;
  const values = rows.flatMap(({ cells }) => cells.slice(2));
  return (
    values.every((cell) => !/^-?\d+[.,]\d/.test(cell)) &&
    values.filter((cell) => !/^[01xz]?$/i.test(cell)).length > values.length / 8
  );
}
