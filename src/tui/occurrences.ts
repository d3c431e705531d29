/** From one occurrence of the selected finding to the next in time. */
import { secondsAt, tickAt } from "../bus/timebase.ts";
import type { Finding } from "../rules/finding.ts";
import type { TimingRow } from "../rules/timing/row.ts";
import { onGrid } from "../rules/timing/verdict.ts";
import { grouped } from "../support/words.ts";
import { rowOf, toMoment, toTimingRow } from "./jumps.ts";
import type { Session } from "./session.ts";
import { type Direction, saying, type ViewState } from "./state.ts";
import type { Column } from "./store/column.ts";
import type { Spans } from "./store/spans.ts";

interface Occurrences {
  ticks: Pick<Column, "length" | "countUpTo" | "countBelow">;
  /** How many there were, kept or not. */
  count: number;
  goTo(state: ViewState, index: number): ViewState;
}

/** The row as if this reading were its worst. */
function withReading(row: TimingRow, spans: Spans, index: number, { time }: Session): TimingRow {
  const [from, to] = [spans.startOf(index), spans.ends.at(index)];
  const ns = onGrid(to - from, time) * time.tickSeconds * 1e9 * (spans.codes.at(index) ? -1 : 1);
  const value = Number((row.unit === "kHz" ? 1e6 / ns : ns).toFixed(3));
  return {
    ...row,
    mean: undefined,
    worst: value,
    places: [{ value, fromS: secondsAt(time, from), toS: secondsAt(time, to) }],
  };
}

function ofRow(row: TimingRow, session: Session): Occurrences | undefined {
  const spans = session.trace.violations.of(row);
  if (!spans?.length) return undefined;
  return {
    ticks: spans.ends,
    count: spans.length,
    goTo: (state, index) => toTimingRow(state, session, withReading(row, spans, index, session)),
  };
}

function ofFinding(finding: Finding, session: Session): Occurrences {
  const row = rowOf(finding, session);
  const readings = row && ofRow(row, session);
  if (readings) return readings;
  const spans =
    finding.rule === "timing/chip-limit" && session.trace.violations.ofChipAt(tickAt(session.time, finding.atS));
  if (spans) {
    const goTo = (state: ViewState, index: number) => ({
      ...toMoment(state, session, spans.ends.at(index)),
      marker: spans.startOf(index),
    });
    return { ticks: spans.ends, count: spans.length, goTo };
  }
  const ticks = [...new Set((finding.timesS ?? [finding.atS]).map((atS) => tickAt(session.time, atS)))];
  return {
    ticks: {
      length: ticks.length,
      countUpTo: (cursor) => ticks.filter((tick) => tick <= cursor).length,
      countBelow: (cursor) => ticks.filter((tick) => tick < cursor).length,
    },
    count: finding.count,
    goTo: (state, index) => toMoment(state, session, ticks[index]),
  };
}

/** Of the selected timing row while that list is in view, and else of the selected finding. Goes round at the ends. */
export function byOccurrence(state: ViewState, session: Session, direction: Direction): ViewState {
  const { findings, timing } = session.result;
  const row = state.tab === "timing" ? timing.at(state.selected.timing) : undefined;
  const finding = findings.at(state.selected.findings);
  const found = row ? ofRow(row, session) : finding && ofFinding(finding, session);
  if (!found)
    return saying(state, row ? `No single reading of ${row.symbol} is beyond its limit` : "There are no findings");
  const { ticks, count, goTo } = found;
  const wanted = direction > 0 ? ticks.countUpTo(state.cursor) : ticks.countBelow(state.cursor) - 1;
  const index = (wanted + ticks.length) % ticks.length;
  const kept = ticks.length < count ? ` with a known time (it counts ${grouped(count)})` : "";
  return saying(
    goTo(state, index),
    `${row?.symbol ?? finding?.rule}: ${grouped(index + 1)} of ${grouped(ticks.length)}${kept}`,
  );
}
