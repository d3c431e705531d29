/** The waits after power-up, a reset and some commands. */
import { durationOf } from "../../bus/timebase.ts";
import type { Command } from "../../controller/command-parser.ts";
import { formatDuration, roundedUp } from "../../support/units.ts";
import { counted, hex } from "../../support/words.ts";
import type { Gap } from "../observe/wait-watch.ts";
import {
  broken,
  type CycleContext,
  lastsAtLeast,
  met,
  type Outcome,
  railName,
  timelineRule,
  tooClose,
} from "./step.ts";

export const shortWait = timelineRule({
  id: "power/short-wait",
  manual: {
    severity: "error",
    cause:
      "A command came too soon after power-up, a reset, sleep-in or sleep-out. A note where the wait is only advised, or the datasheet is unclear. Where a stock driver leaves it out, a warning for hardly any wait, and else a note.",
    cure: "Wait as the hint says.",
  },
  explains: ["white", "dark", "garbled"],
});
export const tooSoon = timelineRule({
  id: "command/too-soon",
  manual: {
    severity: "warning",
    cause: "A scroll command came fewer frames after the last than the chip needs to carry it out.",
    cure: "Wait as the hint says.",
  },
  explains: ["garbled", "shifted"],
});

function named({ bytes, spec }: Command): string {
  return spec ? `${hex(bytes[0])} (${spec.name})` : hex(bytes[0]);
}

function beginning({ bench }: CycleContext, { after, wait }: Gap): string {
  return after ? named(after) : wait.after === "reset" ? "the reset" : `${railName(bench, "vdd")} on`;
}

export function gapLabel(context: CycleContext, gap: Gap): string {
  const start = gap.after?.spec?.name.toLowerCase() ?? beginning(context, gap).replace(/^the /, "");
  return `wait ${formatDuration(gap.seconds)} after ${start}`;
}

export function judgeGap(context: CycleContext, gap: Gap): Outcome {
  const { time } = context.bench;
  const { wait, seconds, fromTick, next } = gap;
  const ticks = Math.max(0, next.startTick - fromTick);
  const elapsed = durationOf(time, ticks);
  const status = lastsAtLeast(time, ticks, seconds);
  if (status === "met") return met(fromTick, `${time.untimed ? "at least " : ""}${elapsed}`);
  if (status === "not-observed") return tooClose(time, elapsed);

  const start = beginning(context, gap);
  const came = `${named(next)} came ${elapsed} after ${start}`;
  const report = { tick: fromTick, source: wait.source };
  if (wait.frames) {
    return broken(context, tooSoon, {
      ...report,
      severity: wait.advised ? "note" : "warning",
      message: `${came}; the chip needs ${counted(wait.frames, "frame")} between the two.`,
      hint: `Wait ${formatDuration(roundedUp(seconds * 1.5, 2))} or more, which allows for a slow oscillator.`,
    });
  }
  const least = formatDuration(seconds);
  const isGross = ticks * time.tickSeconds < seconds / 20;
  const isDoubtful = wait.advised || wait.common !== undefined;
  const excuse = wait.common ? ` That is common: ${wait.common} does not wait either.` : "";
  return broken(context, shortWait, {
    ...report,
    severity: wait.advised ? "note" : !wait.common ? "error" : isGross ? "warning" : "note",
    likelihood: (isDoubtful ? 0.3 : 0.5) * (isGross ? 1.8 : 1),
    ...(wait.common && { common: true }),
    message: `${came}; the datasheet ${wait.advised ? "advises" : "asks for"} a wait of ${least}, and what comes sooner may be lost.${excuse}`,
    hint: `Wait ${least} after ${start} before sending ${wait.before ? hex(next.bytes[0]) : "anything"}.`,
  });
}
