/** Logic 1.x's export of all decoded protocols: a time, an analyzer's name, and the text of its bubble. */

import type { DecodedEvent } from "../capture.ts";
import { quote } from "../problems.ts";
import type { Remarks } from "../recording.ts";
import { chooseAnalyzer } from "./choose-analyzer.ts";
import { includesDirectionBit } from "./i2c-address.ts";
import { parseByte, parseValue, radixOf } from "./radix.ts";
import { BadRecord, soundOnes } from "./records.ts";
import { type ExportReading, I2C_CHANNELS } from "./translator.ts";

const SPI_WORD = /^(?=M)(?:MOSI: (.+?))?(?:; *)?(?:MISO: (.+))?$/i;
const I2C_ADDRESS = /^Setup (Read|Write) to \[(.+)\] \+ (ACK|NAK|Missing)/i;
const I2C_DATA = /^(.+) \+ (ACK|NAK|Missing)/i;

const textOf = (cells: string[]) => cells.slice(2).filter(Boolean).join("; ").slice(0, 200);

export function allAnalyzers(file: string, sample: string[][], remarks: Remarks): ExportReading {
  const busOf = (cells: string[]) =>
    SPI_WORD.test(textOf(cells)) ? "spi" : I2C_ADDRESS.test(textOf(cells)) ? "i2c" : undefined;
  const { bus, includes } = chooseAnalyzer(file, sample, 1, busOf, remarks);
  const own = sample.filter(includes);
  const common = { format: "logic1-protocols", formatName: "Saleae Logic 1.x decoded protocols", timeColumn: 0 };
  return { ...common, bus, includes, ...(bus === "spi" ? spiWords(own, remarks) : i2cBytes(own, remarks)) };
}

function spiWords(sample: string[][], remarks: Remarks) {
  const radix = radixOf(sample.flatMap((cells) => textOf(cells).match(SPI_WORD)?.slice(1) ?? []).filter(Boolean));
  const translate = (cells: string[], tick: number, events: DecodedEvent[]) => {
    const match = textOf(cells).match(SPI_WORD);
    if (match)
      events.push({
        type: "word",
        tick,
        values: [match[1], match[2]].map((cell) => (cell ? parseValue(cell, radix) : undefined)),
      });
    else if (/settings|error/i.test(textOf(cells)))
      remarks.note("The analyzer reported errors; those rows were left out.");
    else throw new BadRecord(`${quote(textOf(cells))} is no SPI word.`);
  };
  return { channelNames: ["MOSI", "MISO"], translator: () => ({ translate }) };
}

function i2cBytes(sample: string[][], remarks: Remarks) {
  const shown = (cells: string[]) => textOf(cells).match(I2C_ADDRESS)?.[2] ?? textOf(cells).match(I2C_DATA)?.[1] ?? [];
  const radix = radixOf(sample.flatMap(shown));
  const addressOf = (cells: string[]) => {
    const [, direction, value, answer] = textOf(cells).match(I2C_ADDRESS) ?? [];
    return value ? [{ value: parseByte(value, radix), read: /^r/i.test(direction), ack: /^a/i.test(answer) }] : [];
  };
  const shift = Number(includesDirectionBit(soundOnes(sample, addressOf).flat(), true, remarks));

  function translator() {
    let latestTick: number | undefined;
    const finish = (events: DecodedEvent[]) => {
      if (latestTick !== undefined) events.push({ type: "stop", tick: latestTick });
    };
    const translate = (cells: string[], tick: number, events: DecodedEvent[]) => {
      const [address] = addressOf(cells);
      const [, value, answer] = textOf(cells).match(I2C_DATA) ?? [];
      if (address) {
        finish(events);
        events.push({ type: "start", tick }, { type: "address", tick, ...address, value: address.value >> shift });
      } else if (!value) throw new BadRecord(`${quote(textOf(cells))} is no I2C byte.`);
      else if (latestTick === undefined) return;
      else events.push({ type: "data", tick, value: parseByte(value, radix), ack: /^a/i.test(answer) });
      latestTick = tick;
    };
    return { translate, finish };
  }
  return { channelNames: I2C_CHANNELS, translator };
}
