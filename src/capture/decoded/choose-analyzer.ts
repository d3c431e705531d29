import { InputError } from "../../support/input-error.ts";
import { quote } from "../problems.ts";
import type { Remarks } from "../recording.ts";
import { EXPORT_RAW } from "./find-export.ts";

type Bus = "i2c" | "spi";

/** Of the analyzers in one table, picks the SPI or I2C analyzer that has most to say. */
export function chooseAnalyzer(
  file: string,
  sample: string[][],
  nameColumn: number,
  busOf: (cells: string[]) => Bus | undefined,
  remarks: Remarks,
): { bus: Bus; includes(cells: string[]): boolean } {
  const analyzers = new Map<string | undefined, { bus?: Bus; rows: number }>();
  for (const cells of sample) {
    const { bus, rows = 0 } = analyzers.get(cells[nameColumn]) ?? {};
    analyzers.set(cells[nameColumn], { bus: bus ?? busOf(cells), rows: rows + 1 });
  }
  const candidates = [...analyzers].filter(([, { bus }]) => bus).sort(([, a], [, b]) => b.rows - a.rows);
  const [name, { bus }] = candidates[0] ?? [undefined, {}];
  if (!bus) throw new InputError({ file, cause: "The table starts with no SPI or I2C bytes.", wayOut: EXPORT_RAW });
  const includes = (cells: string[]) => {
    if (cells[nameColumn] === name) return true;
    remarks.note(`Only the rows of the analyzer ${quote(name ?? "")} were read; export any other on its own.`);
    return false;
  };
  return { bus, includes };
}
