import type { WordLog } from "../bus/word-log.ts";
import { commandsFor, registersSetBy } from "../controller/commands.ts";
import type { Registers } from "../controller/datasheet.ts";
import { Footprint } from "../controller/footprint.ts";
import type { Module } from "../controller/module.ts";
import { Panel } from "../controller/panel.ts";
import { withCommands } from "../controller/placement.ts";

/** What the opening traffic does on one chip. It holds for every glass on that chip. */
export interface Rehearsal {
  panel: Panel;
  footprint: Footprint;
  /** The registers that the traffic set, at its end and at its first picture. */
  sent: Registers;
  sentWhenDrawn: Registers;
  /** What the data shows of a set-up that is not in the capture. */
  assumed: Registers;
  /** Data that wrapped round in its page, or had no write command before it. */
  lostShare: number;
  /** Every pixel comes twice, as for glass with two segments to a pixel. */
  doublesPixels: boolean;
}

export function rehearse(words: WordLog, module: Module, tickSeconds: number, assumed: Registers = {}): Rehearsal {
  const { controller } = module;
  const upright = withCommands(
    controller,
    controller.upright,
    commandsFor(controller, assumed, registersSetBy(controller, controller.upright)).flat(),
  );
  const panel = new Panel({ ...module, upright, straps: {} }, tickSeconds);
  const footprint = new Footprint(panel);
  const sentSoFar = () =>
    Object.fromEntries([...panel.start.seen].map((register) => [register, panel.registers[register]]));
  let sentWhenDrawn: Registers | undefined;
  let lost = 0;
  let lastCount = 0;
  let overflowsByHalf = false;
  panel.observe(footprint, {
    runEnds({ wraps, count, fill, addressed }) {
      overflowsByHalf ||= !addressed && count >= 32 && 2 * count === lastCount;
      lastCount = count;
      if (wraps > 1 || (wraps === 1 && count > panel.chip.ram.layout.columns + 4)) lost += count;
      if (fill === undefined && panel.isLit) sentWhenDrawn ??= sentSoFar();
    },
    strayData({ count, after }) {
      if (after) lost += count;
    },
  });
  words.replay(panel);
  panel.end(words.span()?.[1] ?? 0);
  const sent = sentSoFar();
  const depth = Object.entries(controller.ram.depths ?? {}).find(([, format]) => format.startsWith("rgb666"))?.[0];
  const isDeeper = overflowsByHalf && panel.start.kind !== "cold" && !("depth" in sent || "depth" in assumed);
  if (isDeeper && depth) return rehearse(words, module, tickSeconds, { depth: Number(depth) });
  return {
    panel,
    footprint,
    sent,
    assumed,
    sentWhenDrawn: { ...sent, ...sentWhenDrawn },
    lostShare: lost / Math.max(1, words.length),
    get doublesPixels() {
      const { content } = panel.chip.ram;
      return footprint.latest?.drawn !== undefined && content.every((level, at) => level === content[at ^ 1]);
    },
  };
}
