/** What the opening traffic does on one chip. It holds for every glass on that chip. */
import type { WordLog } from "../bus/word-log.ts";
import { edgesIn } from "../controller/coherence.ts";
import type { Command } from "../controller/command-parser.ts";
import { commandsFor, registersSetBy } from "../controller/commands.ts";
import type { Registers } from "../controller/datasheet.ts";
import { Footprint } from "../controller/footprint.ts";
import type { Module } from "../controller/module.ts";
import type { DataRun, PanelObserver, StrayData } from "../controller/observer.ts";
import { Panel } from "../controller/panel.ts";
import { withCommands } from "../controller/placement.ts";
import { SPARE_COLUMNS, type Writes, writesIn } from "./glass/driver-frame.ts";

interface WindowTally {
  opened: number;
  /** With exactly the bytes that they hold. */
  filled: number;
  /** One got three bytes for every two that it holds. */
  overflowByHalf: boolean;
}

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
  /** Data is sent again and again to addresses that the chip does not have. */
  overshoots: boolean;
  windows: WindowTally;
  /** Every pixel comes twice, as for glass with two segments to a pixel. */
  doublesPixels: boolean;
}

/** A shorter surplus may be half of its window by chance. */
const TELLING_SURPLUS = 32;

/** Of the runs of data. Fewer may be accidents. */
const HABITUAL_SHARE = 0.05;

function sentTo({ start, registers }: Panel): Registers {
  return Object.fromEntries([...start.seen].map((register) => [register, registers[register]]));
}

/** How the data fares on the chip. */
class Reception implements PanelObserver {
  lostBytes = 0;
  private runs = 0;
  private runsBeyondRam = 0;
  /** The sides of the window whose start has more bits than the chip keeps. */
  private readonly cutWindows = new Set<string>();
  readonly windows: WindowTally = { opened: 0, filled: 0, overflowByHalf: false };
  sentWhenDrawn: Registers | undefined;
  /** The length of the last run, if that filled a window of its own. */
  private filledWith = 0;
  /** By how much of its window the last run went beyond it. */
  private surplusShare = 0;

  constructor(private readonly panel: Panel) {}

  get overshoots(): boolean {
    return this.runsBeyondRam > Math.max(1, HABITUAL_SHARE * this.runs);
  }

  command({ effect, bytes }: Command): void {
    if (effect?.action !== "column-window" && effect?.action !== "row-window") return;
    if (effect.value < bytes[1]) this.cutWindows.add(effect.action);
    else this.cutWindows.delete(effect.action);
  }

  runEnds(run: DataRun): void {
    const { wraps, count, fill, addressed } = run;
    this.runs++;
    if (this.cutWindows.size > 0 || this.isBeyondRam(run)) this.runsBeyondRam++;
    const { panel, windows, filledWith } = this;
    const { layout, pointer } = panel.chip.ram;
    if (wraps > 1 || (wraps === 1 && count > layout.columns + SPARE_COLUMNS)) this.lostBytes += count;
    if (fill === undefined && panel.isLit) this.sentWhenDrawn ??= sentTo(panel);
    const isWindow = addressed && pointer.changesLine && !panel.start.addressesRows;
    this.filledWith = isWindow && pointer.wrapped ? count : 0;
    if (isWindow) windows.opened++;
    if (this.filledWith > 0) windows.filled++;
    const isSurplus = !addressed && filledWith > 0;
    if (isSurplus) windows.filled--;
    this.surplusShare = isSurplus && count >= TELLING_SURPLUS ? count / filledWith : 0;
    windows.overflowByHalf ||= this.surplusShare === 0.5;
  }

  /** The opening words may end before the surplus does. */
  end(): void {
    this.windows.overflowByHalf ||= this.surplusShare > 0 && this.surplusShare < 0.5;
  }

  strayData({ count, after }: StrayData): void {
    if (after) this.lostBytes += count;
  }

  /** A TFT may have been turned before the capture. */
  private isBeyondRam({ column, row }: DataRun): boolean {
    const { columns, rows } = this.panel.chip.ram.layout;
    const isInside = column < columns && row < rows;
    return !isInside && !("exchange" in this.panel.registers && column < rows && row < columns);
  }
}

function replayOn(words: WordLog, module: Module, tickSeconds: number, assumed: Registers): Rehearsal {
  const { controller } = module;
  const more = commandsFor(controller, assumed, registersSetBy(controller, controller.upright)).flat();
  const upright = withCommands(controller, controller.upright, more);
  const panel = new Panel({ ...module, upright, straps: {} }, tickSeconds);
  const [footprint, reception] = [new Footprint(panel), new Reception(panel)];
  panel.observe(footprint, reception);
  words.replay(panel);
  panel.end(words.span()?.[1] ?? 0);
  const sent = sentTo(panel);
  return {
    panel,
    footprint,
    writes: writesIn(footprint),
    sent,
    assumed,
    sentWhenDrawn: { ...sent, ...reception.sentWhenDrawn },
    lostShare: reception.lostBytes / Math.max(1, words.length),
    overshoots: reception.overshoots,
    windows: reception.windows,
    get doublesPixels() {
      const { content } = panel.chip.ram;
      return footprint.latest?.drawn !== undefined && content.every((level, at) => level === content[at ^ 1]);
    },
  };
}

function edgesInRam({ panel }: Rehearsal): number {
  const { segments, commons } = panel.module.controller;
  return edgesIn({ width: segments, height: commons, values: Int32Array.from(panel.chip.ram.content) });
}

/** Replays `words` on the chip of `module`, with all of its RAM. In mid-run, the data shows how its pixels are packed. */
export function rehearse(words: WordLog, module: Module, tickSeconds: number): Rehearsal {
  const usual = replayOn(words, module, tickSeconds, {});
  const { panel, sent, windows } = usual;
  if (panel.start.kind !== "mid-run") return usual;
  const depths = Object.entries(module.controller.ram.depths ?? {});
  const [deep] = depths.find(([, format]) => format.startsWith("rgb666")) ?? [];
  if (windows.overflowByHalf && deep && !("depth" in sent))
    return replayOn(words, module, tickSeconds, { depth: Number(deep) });
  const { nibbleRemap } = panel.registers;
  if (nibbleRemap === undefined || "nibbleRemap" in sent || windows.filled === 0) return usual;
  const turned = replayOn(words, module, tickSeconds, { nibbleRemap: 1 - nibbleRemap });
  return edgesInRam(turned) < edgesInRam(usual) ? turned : usual;
}

/** So much of the data is lost that the driver is not for this chip, or has a fault. */
export function losesData({ lostShare }: Rehearsal): boolean {
  return lostShare >= 0.25;
}
