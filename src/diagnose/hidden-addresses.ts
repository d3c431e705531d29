/** D/C that sticks high in mid-capture leaves no bad command: the driver's addresses just turn up among its pixels. */
import { DATA_FLAG, WordLog } from "../bus/word-log.ts";
import type { ByteRun } from "../bus/word-sink.ts";
import { opcodeTable } from "../controller/commands.ts";
import { ADDRESS_ACTIONS, type Controller } from "../controller/datasheet.ts";

/** More than a frame of the largest glass. */
const MOST_KEPT = 200_000;
const FEWEST_PIXELS = 16;
/** Fewer bytes than this, over all the places where an address is found, match by chance. */
const CONVINCING_BYTES = 6;

/** Keeps the data since the last command, from where it has gone on for longer than any before it. */
export class Surplus {
  words: WordLog | undefined;
  private length = 0;
  private longest = 0;

  write(value: number, isData: boolean, startTick: number, tick: number): void {
    if (isData) {
      if (++this.length > this.longest) this.log()?.write(value, true, startTick, tick);
      return;
    }
    this.longest = Math.max(this.longest, this.length);
    this.length = 0;
    this.words = undefined;
  }

  writeRun(run: ByteRun, from: number): void {
    const usual = Math.max(0, this.longest - this.length);
    this.length += run.length - from;
    if (this.length > this.longest) this.log()?.writeRun(run, from + usual);
  }

  private log(): WordLog | undefined {
    if (this.longest < FEWEST_PIXELS) return undefined;
    this.words ??= new WordLog();
    return this.words.length < MOST_KEPT ? this.words : undefined;
  }
}

/** The commands, with their arguments, by which the driver last said where some pixels go. */
function lastAddressIn(words: readonly number[], controller: Controller): number[] {
  const table = opcodeTable(controller);
  let [address, pending]: number[][] = [[], []];
  for (let at = 0; at < words.length; at++) {
    const spec = table[words[at]];
    if (words[at] >= DATA_FLAG && pending.length > 0) [address, pending] = [pending, []];
    if (!spec) continue;
    if (ADDRESS_ACTIONS.some((action) => action === spec.action)) pending.push(...words.slice(at, at + 1 + spec.args));
    else pending = [];
    at += spec.args;
  }
  return address;
}

/** The data with D/C low wherever it repeats an address from `before`, for any page or window. */
export function withAddressesFound(
  data: readonly number[],
  before: readonly number[],
  controller: Controller,
): number[] | undefined {
  const table = opcodeTable(controller);
  const address = lastAddressIn(before, controller);
  const opcodes: number[] = [];
  for (let at = 0; at < address.length; at += 1 + (table[address[at]]?.args ?? 0)) opcodes.push(at);
  if (opcodes.length < 2) return undefined;

  const mended = [...data];
  let evidence = 0;
  for (let from = 0; from + address.length <= data.length; from++) {
    const isSame = (at: number) => (data[from + at] & 0xff) === (address[at] & 0xff);
    const isOtherRow = (at: number) =>
      table[address[at]]?.action === "row" && table[data[from + at] & 0xff] === table[address[at]];
    if (!opcodes.every((at) => isSame(at) || isOtherRow(at))) continue;
    const same = address.filter((_, at) => isSame(at)).length;
    if (2 * same < address.length) continue;
    evidence += same;
    for (const [at, word] of address.entries()) mended[from + at] = (data[from + at] & 0xff) | (word & DATA_FLAG);
  }
  return evidence >= CONVINCING_BYTES ? mended : undefined;
}
