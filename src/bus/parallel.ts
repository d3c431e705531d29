import type { EdgeBatch } from "../capture/capture.ts";
import { BusDecoder, type DecoderSettings, type WordSink } from "./decoder.ts";
import { NEVER } from "./never.ts";
import { AWAKE, CLOCK, CS, DATA_BUS, DC, POWER_PINS, READ } from "./roles.ts";

const SELECT = 1;
const STROBE = 2;
const ACCESS = SELECT | STROBE;

/**
 * 8080 and 6800. An access is the overlap of CS low and an active strobe (WR, RD or E), and its end latches the bus.
 * Either line may be the one that ends it; the other is then that access's "select".
 */
export class ParallelDecoder extends BusDecoder {
  private readonly is6800: boolean;
  /** The lines that must be steady through an access. */
  private readonly addressLines: number;
  private readonly timesSelect: boolean;
  private floating = 0;
  private accessStart = NEVER;
  private lastStart = NEVER;
  private lastEnd = NEVER;
  private lastWasRead = false;
  private csFellAt = NEVER;
  private strobeOnAt = NEVER;
  /** Which of SELECT and STROBE stayed active when the last access ended. */
  private heldLine = 0;
  private selectOffAt = NEVER;
  private addressMovedAt = NEVER;
  private addressHeldSince = NEVER;
  private dataMovedAt = NEVER;
  private dataHeldSince = NEVER;
  private awaitsRelease = false;
  private readInvalidAt = NEVER;

  constructor(
    settings: DecoderSettings,
    protected override readonly sink: WordSink,
  ) {
    super(settings, sink);
    this.is6800 = settings.bus === "6800";
    this.addressLines = this.is6800 ? DC | READ : DC;
    this.timesSelect = (settings.probed & (CS | CLOCK)) === (CS | CLOCK);
  }

  protected decode({ length, ticks, levels, floating }: EdgeBatch): void {
    const { tiedHigh, addressLines } = this;
    let before = this.levels;
    for (let row = 0; row < length; row++) {
      const now = levels[row] | tiedHigh;
      const changed = now ^ before;
      const tick = ticks[row];
      const released = floating ? floating[row] & DATA_BUS : 0;
      const controlMoved = (changed & (CS | CLOCK | READ)) !== 0;
      if (changed & POWER_PINS) this.powerMoved(before, now, tick);
      // Lines that move with an access's end are taken to follow it, and with its start to precede it.
      if (controlMoved) this.linesReleased(before, now, tick);
      if (changed & addressLines) this.addressMoved(tick);
      if (controlMoved) this.linesAsserted(before, now, tick);
      if (changed & DATA_BUS || released !== this.floating) this.dataMoved(released, tick);
      before = now;
    }
    this.levels = before;
  }

  private powerMoved(before: number, now: number, tick: number): void {
    this.sink.pins(now & POWER_PINS, tick);
    // Pins that are held low while the panel is off look like an access, which the chip never saw begin.
    if (~before & now & AWAKE) this.accessStart = NEVER;
  }

  private active(levels: number): number {
    const strobe = this.is6800 ? (levels & CLOCK) !== 0 : (levels & (CLOCK | READ)) !== (CLOCK | READ);
    return (levels & CS ? 0 : SELECT) | (strobe ? STROBE : 0);
  }

  private linesReleased(before: number, now: number, tick: number): void {
    const released = this.active(before) & ~this.active(now);
    if (released === 0) return;
    if (this.accessStart !== NEVER) {
      this.heldLine = released & STROBE ? SELECT : STROBE;
      this.endAccess(before, tick);
    }
    if (released & this.heldLine) {
      if (this.timesSelect && this.lastWasRead) this.measurements.tallies.selectHold.record(tick - this.lastEnd, tick);
      this.selectOffAt = tick;
    }
  }

  private linesAsserted(before: number, now: number, tick: number): void {
    const active = this.active(now);
    const asserted = active & ~this.active(before);
    if (asserted & SELECT) this.csFellAt = tick;
    if (asserted & STROBE) this.strobeOnAt = tick;
    if (asserted & ~this.heldLine && this.selectOffAt !== NEVER) {
      if (this.timesSelect) this.measurements.tallies.selectToStrobe.record(tick - this.selectOffAt, tick);
      this.selectOffAt = NEVER;
      this.heldLine = 0;
    }
    if (asserted !== 0 && active === ACCESS) this.accessStart = tick;
  }

  private endAccess(levels: number, tick: number): void {
    const isRead = ((levels & READ) !== 0) === this.is6800;
    const start = this.accessStart;
    this.accessStart = NEVER;
    if ((levels & AWAKE) === AWAKE) this.measureAccess(start, tick, isRead);
    else this.heldLine = 0;
    if (isRead) this.sink.read(levels & DATA_BUS, (levels & DC) !== 0, start, tick);
    else this.sink.write(levels & DATA_BUS, (levels & DC) !== 0, start, tick);
  }

  private measureAccess(start: number, end: number, isRead: boolean): void {
    const { tallies } = this.measurements;
    if (this.lastStart !== NEVER) {
      this.measurements.period(start - this.lastStart, start);
      (this.lastWasRead ? tallies.readIdle : tallies.writeIdle).record(start - this.lastEnd, start);
    }
    (isRead ? tallies.readActive : tallies.writeActive).record(end - start, end);
    if (this.timesSelect) this.measureSelect();
    const moved = this.addressMovedAt;
    if (moved !== NEVER) {
      // A move inside the access is a negative set-up or a negative hold, whichever edge is nearer.
      if (moved - start < end - moved) tallies.dcSetup.record(start - moved, start);
      else tallies.dcHold.record(moved - end, moved);
    }
    if (this.dataHeldSince === NEVER && this.dataMovedAt !== NEVER) {
      if (!isRead) tallies.dataSetup.record(end - this.dataMovedAt, end);
      else if (this.dataMovedAt >= start) tallies.readAccess.record(this.dataMovedAt - start, this.dataMovedAt);
    }
    this.addressMovedAt = this.readInvalidAt = NEVER;
    this.lastStart = start;
    this.lastEnd = this.addressHeldSince = this.dataHeldSince = end;
    this.lastWasRead = this.awaitsRelease = isRead;
  }

  private measureSelect(): void {
    const selectOn = this.heldLine === SELECT ? this.csFellAt : this.strobeOnAt;
    const strobeOn = this.heldLine === SELECT ? this.strobeOnAt : this.csFellAt;
    if (selectOn !== NEVER && strobeOn !== NEVER) {
      this.measurements.tallies.selectSetup.record(strobeOn - selectOn, strobeOn);
    }
    this.csFellAt = this.strobeOnAt = NEVER;
  }

  private addressMoved(tick: number): void {
    if (this.addressHeldSince !== NEVER) this.measurements.tallies.dcHold.record(tick - this.addressHeldSince, tick);
    this.addressHeldSince = NEVER;
    this.addressMovedAt = tick;
  }

  private dataMoved(released: number, tick: number): void {
    const { tallies } = this.measurements;
    if (this.dataHeldSince !== NEVER) {
      (this.lastWasRead ? tallies.readHold : tallies.dataHold).record(tick - this.dataHeldSince, tick);
      if (this.lastWasRead) this.readInvalidAt = tick;
      else if (this.dataMovedAt !== NEVER) tallies.dataValid.record(tick - this.dataMovedAt, tick);
    }
    if (this.awaitsRelease && released === DATA_BUS && this.accessStart === NEVER) {
      tallies.outputDisable.record(tick - this.lastEnd, tick);
      tallies.outputRelease.record(tick - this.readInvalidAt, tick);
      this.awaitsRelease = false;
    }
    this.floating = released;
    this.dataHeldSince = NEVER;
    this.dataMovedAt = tick;
  }
}
