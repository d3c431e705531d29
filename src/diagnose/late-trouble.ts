import { WordLog } from "../bus/word-log.ts";
import type { ByteRun, WordSink } from "../bus/word-sink.ts";
import type { Controller } from "../controller/datasheet.ts";
import { LONGEST_ARGUMENTS } from "../identify/evidence.ts";
import type { CommandWatch } from "../rules/observe/command-watch.ts";
import { Surplus, withAddressesFound } from "./hidden-addresses.ts";
import { dcStuck } from "./repairs/dc.ts";
import { findRepair, type Mending } from "./word-repairs.ts";

const MOST_COMMAND_BYTES = 600;
const LONGEST_RUN = 1200;

/** Records a stretch of words from the first bad command on, so that repairs can be tried on a fault that begins late. */
export class LateTrouble implements WordSink {
  readonly awaitsReply = false;
  private readonly words = new WordLog();
  private readonly surplus = new Surplus();
  private commandBytes = 0;
  private run = 0;

  constructor(
    private readonly opening: WordLog,
    private readonly commands: CommandWatch,
  ) {}

  write(value: number, isData: boolean, startTick: number, tick: number): void {
    this.surplus.write(value, isData, startTick, tick);
    if (this.records) this.record(value, isData, startTick, tick);
  }

  writeRun(run: ByteRun, from: number): void {
    this.surplus.writeRun(run, from);
    const { length, values, startTicks, ticks } = run;
    for (let at = from; at < length && this.records && this.run < LONGEST_RUN; at++)
      this.record(values[at], true, startTicks[at], ticks[at]);
  }

  read(): void {}

  pins(): void {}

  mend(controller: Controller): Mending | undefined {
    const mending = this.commandBytes > 0 ? findRepair(this.words, [controller]) : undefined;
    return mending?.isLate || mending?.repair.byChip ? mending : this.mendSurplus(controller);
  }

  private get records(): boolean {
    return this.commands.misread > 0 && this.commandBytes < MOST_COMMAND_BYTES;
  }

  private record(value: number, isData: boolean, startTick: number, tick: number): void {
    if (this.words.length === 0) this.copyOpening(this.words, tick);
    this.run = isData ? this.run + 1 : 0;
    if (!isData) this.commandBytes++;
    if (this.run <= LONGEST_RUN) this.words.write(value, isData, startTick, tick);
  }

  private mendSurplus(controller: Controller): Mending | undefined {
    const { words: surplus } = this.surplus;
    const before = surplus && this.opening.written(undefined, LONGEST_ARGUMENTS);
    const found = surplus && before && withAddressesFound(surplus.written(), before, controller);
    if (!found) return undefined;
    const faulty = new WordLog();
    this.copyOpening(faulty, surplus.tickOf(0));
    const kept = faulty.length;
    surplus.replay(faulty);
    const words = faulty.written();
    const mended = words.slice(0, kept).concat(found);
    const change = { first: words.findIndex((word, at) => word !== mended[at]), words, mended };
    return { repair: dcStuck, words: faulty.rewritten(mended), faulty, isLate: true, change };
  }

  /** The sound traffic goes first, less what came after the fault. */
  private copyOpening(log: WordLog, tick: number): void {
    this.opening.replay({
      write: (value, isData, startTick, at) => at < tick && log.write(value, isData, startTick, at),
      read() {},
      pins: (levels, at) => at < tick && log.pins(levels, at),
      awaitsReply: false,
    });
  }
}
