/** What "Export to TXT/CSV" writes for one analyzer: a row for each SPI word or I2C data byte. */

import type { DecodedEvent } from "../capture.ts";
import { numberIn } from "../csv/cell-reader.ts";
import { quote } from "../problems.ts";
import type { Remarks } from "../recording.ts";
import { columnOf } from "./find-export.ts";
import { includesDirectionBit } from "./i2c-address.ts";
import { parseByte, parseValue, radixOf } from "./radix.ts";
import { BadRecord, RecordClock, soundOnes } from "./records.ts";
import { type ExportReading, I2C_CHANNELS } from "./translator.ts";

const COMMON = { format: "saleae-analyzer", formatName: "Saleae analyzer export" };

/** A new transfer costs an address byte, so it starts at least two byte times after the byte before. */
const BYTE_TIMES_BETWEEN_TRANSFERS = 1.75;

export function spiExport(titles: string[], sample: string[][]): ExportReading {
  const columns = [columnOf(titles, "mosi"), columnOf(titles, "miso")].filter((column) => column >= 0);
  const radix = radixOf(sample.flatMap((cells) => columns.map((column) => cells[column])).filter(Boolean));
  const used = columns.filter((column) => sample.some((cells) => cells[column]));
  const translate = (cells: string[], tick: number, events: DecodedEvent[]) => {
    if (used.some((column) => !cells[column])) throw new BadRecord("A value is missing from this row.");
    const values = columns.map((column) => (cells[column] ? parseValue(cells[column], radix) : undefined));
    events.push({ type: "word", tick, values });
  };
  return {
    ...COMMON,
    bus: "spi",
    channelNames: columns.map((column) => titles[column]),
    timeColumn: columnOf(titles, "time[s]"),
    translator: () => ({ translate }),
  };
}

export function i2cExport(titles: string[], sample: string[][], remarks: Remarks): ExportReading {
  const [time, packet, address, data, direction] = ["time[s]", "packetid", "address", "data", "read/write"].map(
    (title) => columnOf(titles, title),
  );
  const answer = columnOf(titles, "ack/nak", "ack/nack", "ack");
  const radix = radixOf(sample.flatMap((cells) => [cells[address], cells[data]]).filter(Boolean));
  const addressOf = (cells: string[]) => {
    if (!/^(read|write)$/i.test(cells[direction] ?? "")) throw new BadRecord("This row says neither Read nor Write.");
    return { value: parseByte(cells[address] ?? "", radix), read: /^r/i.test(cells[direction]) };
  };
  const numbersPackets = new Set(sample.map((cells) => cells[packet]).filter(Boolean)).size > 1;
  const shift = Number(includesDirectionBit(soundOnes(sample, addressOf), numbersPackets, remarks));
  const longestGap = numbersPackets ? Number.POSITIVE_INFINITY : BYTE_TIMES_BETWEEN_TRANSFERS * byteTicks(sample, time);
  if (!numbersPackets) remarks.note("The export does not mark where transfers start; that was judged from the pauses.");

  function translator() {
    let open: { key: string; tick: number } | undefined;
    const finish = (events: DecodedEvent[]) => {
      if (open) events.push({ type: "stop", tick: open.tick });
      open = undefined;
    };
    const translate = (cells: string[], tick: number, events: DecodedEvent[]) => {
      const { value, read } = addressOf(cells);
      const ack = answer < 0 || acknowledged(cells[answer] ?? "");
      const byte = cells[data] ? parseByte(cells[data], radix) : undefined;
      const key = `${cells[packet]} ${value} ${read}`;
      if (open?.key !== key || tick - open.tick > longestGap || byte === undefined) {
        finish(events);
        // An address has a row of its own only where no data followed it.
        events.push(
          { type: "start", tick },
          { type: "address", tick, value: value >> shift, read, ack: byte !== undefined || ack },
        );
      }
      open = { key, tick };
      if (byte !== undefined) events.push({ type: "data", tick, value: byte, ack });
      if (byte === undefined || (read && !ack)) finish(events);
    };
    return { translate, finish };
  }
  return { ...COMMON, bus: "i2c", channelNames: I2C_CHANNELS, timeColumn: time, translator };
}

function acknowledged(cell: string): boolean {
  if (!/^(ack|nac?k|missing.*)$/i.test(cell)) throw new BadRecord(`${quote(cell)} is neither ACK nor NAK.`);
  return /^ack$/i.test(cell);
}

/** The time from one byte of a transfer to the next. Even in two-byte transfers, half the steps are that. */
function byteTicks(sample: string[][], timeColumn: number): number {
  const times = sample.map((cells) => numberIn(cells[timeColumn]));
  const steps = times.map((time, index) => time - times[index - 1]).filter((step) => step > 0);
  return (steps.sort((a, b) => a - b)[steps.length >> 2] ?? Number.POSITIVE_INFINITY) / RecordClock.tickSeconds;
}
