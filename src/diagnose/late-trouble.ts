import { WordLog } from "../bus/word-log.ts";
import { type WordSink, writeEach } from "../bus/word-sink.ts";
import type { Controller } from "../controller/datasheet.ts";
import type { CommandWatch } from "../rules/observe/command-watch.ts";
import { findRepair, type Mending } from "./word-repairs.ts";

const MOST_COMMAND_BYTES = 600;
const LONGEST_RUN = 1200;

/** Records a stretch of words from the first bad command on, so that repairs can be tried on a fault that begins late. */
export class LateTrouble implements WordSink {
  readonly awaitsReply = false;
  private readonly words = new WordLog();
  private commandBytes = 0;
  private run = 0;

  constructor(
    private readonly opening: WordLog,
    private readonly commands: CommandWatch,
  ) {}

  write(value: number, isData: boolean, startTick: number, tick: number): void {
    if (!this.records) return;
    if (this.words.length === 0) this.begin(tick);
    this.run = isData ? this.run + 1 : 0;
    if (!isData) this.commandBytes++;
    if (this.run <= LONGEST_RUN) this.words.write(value, isData, startTick, tick);
  }

  writeRun: WordSink["writeRun"] = (run, from) => {
    if (this.records && this.run < LONGEST_RUN) writeEach(this, run, from);
  };

  read(): void {}

  pins(): void {}

  mend(controller: Controller): Mending | undefined {
    const mending = this.commandBytes > 0 ? findRepair(this.words, [controller]) : undefined;
    return mending?.isLate || mending?.repair.byChip ? mending : undefined;
  }

  private get records(): boolean {
    return this.commands.misread > 0 && this.commandBytes < MOST_COMMAND_BYTES;
  }

  /** The sound traffic goes first, less what came after the fault. */
  private begin(tick: number): void {
    this.opening.replay({
      write: (value, isData, startTick, at) => at < tick && this.words.write(value, isData, startTick, at),
      read() {},
      pins: (levels, at) => at < tick && this.words.pins(levels, at),
      awaitsReply: false,
    });
  }
}
