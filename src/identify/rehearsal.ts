/** What the opening traffic does on one chip. It holds for every glass on that chip. */
import type { WordLog } from "../bus/word-log.ts";
import { commandsFor, registersSetBy } from "../controller/commands.ts";
import type { Registers } from "../controller/datasheet.ts";
import { Footprint } from "../controller/footprint.ts";
import type { Module } from "../controller/module.ts";
import type { DataRun, PanelObserver, StrayData } from "../controller/observer.ts";
import { Panel } from "../controller/panel.ts";
import { withCommands } from "../controller/placement.ts";
import { type Writes, writesIn } from "./glass/driver-frame.ts";

export interface Rehearsal {
  panel: Panel;
  footprint: Footprint;
  /** Missing where no pixels came. */
  writes: Writes | undefined;
  /** The registers that the traffic set, at its end and at its first picture. */
  sent: Registers;
  sentWhenDrawn: Registers;
  /** What the data shows of a set-up that is not in the capture. */
  assumed: Registers;
  /** Data that wrapped round in its page, or had no write command before it. */
  lostShare: number;
  /** How many were opened for data, and how many of those got exactly the bytes that they hold. */
  windows: { opened: number; filled: number };
  /** Every pixel comes twice, as for glass with two segments to a pixel. */
  doublesPixels: boolean;
}

/** The SH1106's drivers write this many columns more than the SSD1306 has. */
const SPARE_COLUMNS = 4;
/** A shorter surplus may be half of its window by chance. */
const TELLING_SURPLUS = 32;

function sentTo({ start, registers }: Panel): Registers {
  return Object.fromEntries([...start.seen].map((register) => [register, registers[register]]));
}

/** How the data fares on the chip. */
class Reception implements PanelObserver {
  lostBytes = 0;
  readonly windows = { opened: 0, filled: 0 };
  sentWhenDrawn: Registers | undefined;
  /** A window got three bytes for every two that it holds. */
  overflowsByHalf = false;
  /** The length of the last run, if that filled a window of its own. */
  private filledWith = 0;

  constructor(private readonly panel: Panel) {}

  runEnds({ wraps, count, fill, addressed }: DataRun): void {
    const { panel, windows, filledWith } = this;
    const { layout, pointer } = panel.chip.ram;
    if (wraps > 1 || (wraps === 1 && count > layout.columns + SPARE_COLUMNS)) this.lostBytes += count;
    if (fill === undefined && panel.isLit) this.sentWhenDrawn ??= sentTo(panel);
    const isWindow = addressed && pointer.changesLine && !panel.start.addressesRows;
    this.filledWith = isWindow && pointer.wrapped ? count : 0;
    if (isWindow) windows.opened++;
    if (this.filledWith > 0) windows.filled++;
    if (addressed || filledWith === 0) return;
    windows.filled--;
    this.overflowsByHalf ||= count >= TELLING_SURPLUS && 2 * count === filledWith;
  }

  strayData({ count, after }: StrayData): void {
    if (after) this.lostBytes += count;
  }
}

/** Replays `words` on the chip of `module`, with all of its RAM. */
export function rehearse(words: WordLog, module: Module, tickSeconds: number, assumed: Registers = {}): Rehearsal {
  const { controller } = module;
  const more = commandsFor(controller, assumed, registersSetBy(controller, controller.upright)).flat();
  const upright = withCommands(controller, controller.upright, more);
  const panel = new Panel({ ...module, upright, straps: {} }, tickSeconds);
  const [footprint, reception] = [new Footprint(panel), new Reception(panel)];
  panel.observe(footprint, reception);
  words.replay(panel);
  panel.end(words.span()?.[1] ?? 0);
  const sent = sentTo(panel);
  const depth = Object.entries(controller.ram.depths ?? {}).find(([, format]) => format.startsWith("rgb666"))?.[0];
  const isDepthOpen = panel.start.kind !== "cold" && !("depth" in sent || "depth" in assumed);
  if (reception.overflowsByHalf && isDepthOpen && depth)
    return rehearse(words, module, tickSeconds, { depth: Number(depth) });
  return {
    panel,
    footprint,
    writes: writesIn(footprint),
    sent,
    assumed,
    sentWhenDrawn: { ...sent, ...reception.sentWhenDrawn },
    lostShare: reception.lostBytes / Math.max(1, words.length),
    windows: reception.windows,
    get doublesPixels() {
      const { content } = panel.chip.ram;
      return footprint.latest?.drawn !== undefined && content.every((level, at) => level === content[at ^ 1]);
    },
  };
}

/** So much of the data is lost that the driver is not for this chip, or has a fault. */
export function losesData({ lostShare }: Rehearsal): boolean {
  return lostShare >= 0.25;
}
