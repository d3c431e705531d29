/** Changes to the rows of a waveform, each of which undoes one fault on the wires. */
import type { EdgeBatch } from "../capture/capture.ts";
import { CLOCK, CS, DC, SERIAL } from "./roles.ts";

type TakeRow = (tick: number, levels: number) => void;
/** Given where rows go, returns what takes them. It may drop, add, change or delay them. */
export type RowFilter = (emit: TakeRow) => TakeRow;

/** The batches are reused. */
export function filtering(filter: RowFilter): (batch: EdgeBatch) => EdgeBatch {
  const out = { length: 0, ticks: new Float64Array(1024), levels: new Int32Array(1024), progress: 0 };
  const take = filter((tick, levels) => {
    if (out.length === out.ticks.length) {
      const old = { ...out };
      out.ticks = new Float64Array(4 * old.length);
      out.levels = new Int32Array(4 * old.length);
      out.ticks.set(old.ticks);
      out.levels.set(old.levels);
    }
    out.ticks[out.length] = tick;
    out.levels[out.length++] = levels;
  });
  return ({ length, ticks, levels, progress }) => {
    Object.assign(out, { length: 0, progress });
    for (let row = 0; row < length; row++) take(ticks[row], levels[row]);
    return out;
  };
}

export function mapped(levelsOf: (levels: number) => number): RowFilter {
  return (emit) => (tick, levels) => emit(tick, levelsOf(levels));
}

/** Takes out the clock's pulses that are no longer than `widest`. */
export function withoutSpikes(widest: number): RowFilter {
  return (emit) => {
    let clock: number | undefined;
    /** The rows since an edge that may yet prove false. */
    const held: [tick: number, levels: number][] = [];
    const release = (level: number) => {
      for (const [tick, levels] of held.splice(0)) emit(tick, (levels & ~CLOCK) | level);
      clock = level;
    };
    return (tick, levels) => {
      clock ??= levels & CLOCK;
      if (held.length > 0 && tick - held[0][0] > widest) release(clock ^ CLOCK);
      if ((levels & CLOCK) !== clock) held.push([tick, levels]);
      else {
        if (held.length > 0) release(clock);
        emit(tick, levels);
      }
    };
  };
}

/** Where the clock is low as CS falls, it is high already. */
export const idleHighBeforeSelect: RowFilter = (emit) => {
  let isRaised = false;
  return (tick, levels) => {
    isRaised = (levels & CS) !== 0 || (isRaised && (levels & CLOCK) === 0);
    emit(tick, isRaised ? levels | CLOCK : levels);
  };
};

/** The first clock of each frame sets D/C, and is no bit of a word. */
export const firstBitAsDc: RowFilter = (emit) => {
  let [before, dc, clocks] = [CLOCK, 0, 0];
  return (tick, levels) => {
    const rises = levels & ~before & CLOCK;
    if (levels & CS) clocks = 0;
    else if (rises && clocks++ === 0) dc = levels & SERIAL ? DC : 0;
    before = levels;
    emit(tick, (clocks < 2 ? levels & ~CLOCK : levels) | dc);
  };
};

/** The chip starts a new word whenever D/C moves, or the clock has rested for longer than `restTicks`. */
export function resynchronised(restTicks: number): RowFilter {
  return (emit) => {
    let before: number | undefined;
    let lastEdge = 0;
    return (tick, levels) => {
      const changed = levels ^ (before ?? levels);
      if (before !== undefined && (changed & DC || (changed & CLOCK && tick - lastEdge > restTicks))) {
        emit(tick, before | CS);
        emit(tick, before);
      }
      if (changed & CLOCK) lastEdge = tick;
      before = levels;
      emit(tick, levels);
    };
  };
}

/** CS stays low while the clock goes on, and for as long after its rise as `restTicks`. */
export function selectHeld(restTicks: number): RowFilter {
  return (emit) => {
    let [before, lastMove, isHeld] = [CS, 0, false];
    return (tick, levels) => {
      if (isHeld && before & CS && (tick - lastMove > restTicks || (levels & CS) === 0)) {
        emit(tick, before);
        isHeld = false;
      }
      isHeld ||= (levels & CS) === 0;
      if ((levels ^ before) & (CLOCK | CS)) lastMove = tick;
      before = levels;
      emit(tick, isHeld ? levels & ~CS : levels);
    };
  };
}

/** CS is high during these stretches, which are in order. */
export function deselectedIn(stretches: readonly { firstTick: number; lastTick: number }[]): RowFilter {
  return (emit) => {
    let at = 0;
    return (tick, levels) => {
      while (at < stretches.length && stretches[at].lastTick < tick) at++;
      emit(tick, tick >= stretches[at]?.firstTick ? levels | CS : levels);
    };
  };
}

/** D/C keeps its level to the end of the byte. */
export const dcHeld: RowFilter = (emit) => {
  let [before, dc, bits] = [CLOCK, 0, 0];
  return (tick, levels) => {
    if (levels & CS) bits = 0;
    if (bits === 0) dc = levels & DC;
    if (levels & ~before & CLOCK && (levels & CS) === 0) bits = (bits + 1) % 8;
    before = levels;
    emit(tick, (levels & ~DC) | dc);
  };
};
