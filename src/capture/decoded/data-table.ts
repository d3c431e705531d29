/** Logic 2's "Export Table": the frames of every analyzer, interleaved by time. */

import { InputError } from "../../support/input-error.ts";
import type { DecodedEvent } from "../capture.ts";
import { quote } from "../problems.ts";
import type { Remarks } from "../recording.ts";
import { chooseAnalyzer } from "./choose-analyzer.ts";
import { columnOf } from "./find-export.ts";
import { parseByte, parseValue, type Radix, radixOf } from "./radix.ts";
import { BadRecord } from "./records.ts";
import { type ExportReading, I2C_CHANNELS } from "./translator.ts";

/** Text has the odd full stop; a display's pixels turn into little else. */
const MOST_DOTS_IN_TEXT = 0.1;

export function dataTable(file: string, titles: string[], sample: string[][], remarks: Remarks): ExportReading {
  const [name, type, timeColumn, address, data, read, ack] = [
    "name",
    "type",
    "starttime",
    "address",
    "data",
    "read",
    "ack",
  ].map((title) => columnOf(titles, title));
  const wordColumns = [columnOf(titles, "mosi"), columnOf(titles, "miso")].filter((column) => column >= 0);
  const typeOf = (cells: string[]) => cells[type]?.toLowerCase();
  const busOf = (cells: string[]) => {
    if (typeOf(cells) === "result" && wordColumns.some((column) => cells[column])) return "spi";
    return typeOf(cells) === "address" && cells[address] ? "i2c" : undefined;
  };
  const { bus, includes } = chooseAnalyzer(file, sample, name, busOf, remarks);
  const valueColumns = bus === "spi" ? wordColumns : [address, data];
  const values = sample
    .filter(includes)
    .flatMap((cells) => valueColumns.map((column) => cells[column]))
    .filter(Boolean);
  const radix = radixOf(values);
  checkLegible(file, values, radix, remarks);

  const usedColumns = wordColumns.filter((column) => sample.some((cells) => includes(cells) && cells[column]));
  const wordIn = (cells: string[], column: number) => {
    if (!cells[column] && !usedColumns.includes(column)) return undefined;
    // A spreadsheet saves a space without its quotes, and it is then trimmed away.
    return parseValue(cells[column] === "" && radix === "ascii" ? " " : (cells[column] ?? ""), radix);
  };
  const translateSpi = (cells: string[], tick: number, events: DecodedEvent[]) => {
    if (/^(enable|disable|error)$/.test(typeOf(cells) ?? "")) return;
    if (typeOf(cells) !== "result") throw new BadRecord("This row is no SPI frame.");
    events.push({ type: "word", tick, values: wordColumns.map((column) => wordIn(cells, column)) });
  };

  function i2cTranslator() {
    let state: "idle" | "started" | "addressed" = "idle";
    const translate = (cells: string[], tick: number, events: DecodedEvent[]) => {
      const frame = typeOf(cells);
      if (frame === "start" || frame === "stop") {
        events.push({ type: frame, tick });
        state = frame === "start" ? "started" : "idle";
      } else if (frame === "address") {
        const shown = parseByte(cells[address] ?? "", radix);
        // Early releases showed the address with its R/W bit.
        const event = {
          tick,
          value: shown >= 0x78 ? shown >> 1 : shown,
          read: isTrue(cells[read]),
          ack: isTrue(cells[ack]),
        };
        if (state !== "started") events.push({ type: "start", tick });
        events.push({ type: "address", ...event });
        state = "addressed";
      } else if (frame === "data") {
        const event = { tick, value: parseByte(cells[data] ?? "", radix), ack: isTrue(cells[ack]) };
        if (state === "addressed") events.push({ type: "data", ...event });
        else remarks.note("Data bytes that follow no address were left out.");
      } else if (frame !== "error") throw new BadRecord("This row is no I2C frame.");
    };
    return { translate };
  }

  return {
    format: "saleae-table",
    formatName: "Saleae Logic 2 data table",
    bus,
    channelNames: bus === "spi" ? wordColumns.map((column) => titles[column]) : I2C_CHANNELS,
    timeColumn,
    includes,
    translator: bus === "spi" ? () => ({ translate: translateSpi }) : i2cTranslator,
  };
}

/** A frame with an error has an empty cell. */
function isTrue(cell = ""): boolean {
  if (!/^(true|false|)$/i.test(cell)) throw new BadRecord(`${quote(cell)} is neither true nor false.`);
  return /^true$/i.test(cell);
}

function checkLegible(file: string, values: string[], radix: Radix, remarks: Remarks): void {
  if (radix !== "ascii") return;
  const cause = "The table was exported in ASCII, which writes a dot for every byte that it cannot print.";
  const wayOut = "Set the analyzer to hexadecimal, and export the table again.";
  const printed = values.filter((cell) => cell !== "\\0");
  if (printed.filter((cell) => cell === ".").length > MOST_DOTS_IN_TEXT * printed.length) {
    throw new InputError({ file, cause, wayOut });
  }
  remarks.note(`${cause} Dots were read as 2E. ${wayOut}`);
}
