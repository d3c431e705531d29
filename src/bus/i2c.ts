import type { EdgeBatch } from "../capture/capture.ts";
import { BusDecoder, type DecoderSettings, type WordSink } from "./decoder.ts";
import { NEVER } from "./never.ts";
import { AWAKE, CLOCK, POWER_PINS, SERIAL } from "./roles.ts";
import { SpikeFilter, type SpikeLimits } from "./spike-filter.ts";

/** The traffic of every device on the bus. A byte runs from its first clock to its acknowledge. */
export interface I2cSink extends Pick<WordSink, "pins"> {
  start(tick: number, repeated: boolean): void;
  address(value: number, read: boolean, ack: boolean, startTick: number, tick: number): void;
  data(value: number, ack: boolean, startTick: number, tick: number): void;
  /** A START or STOP came after `bits` bits of a byte. */
  cutByte(bits: number, tick: number): void;
  stop(tick: number): void;
}

export interface I2cSettings extends DecoderSettings {
  spikeLimits: SpikeLimits;
  /** Data later than `maxHoldTicks` is excused when it still meets `setupTicks`: the host was stretching the clock. */
  lateData?: { maxHoldTicks: number; setupTicks: number };
}

export class I2cDecoder extends BusDecoder {
  readonly spikeFilter: SpikeFilter;
  private inTransfer = false;
  private expectsAddress = false;
  private reading = false;
  private awake = true;
  private bits = 0;
  private shift = 0;
  private byteStart = 0;
  private lastRise = NEVER;
  private lastFall = NEVER;
  private firstMove = NEVER;
  private lastMove = NEVER;
  private lastStop = NEVER;
  /** The latest START and the edges around it. They are measured once a byte shows that it was a real one. */
  private readonly opening = { stop: NEVER, rise: NEVER, start: NEVER, fall: NEVER };

  constructor(
    protected override readonly settings: I2cSettings,
    protected override readonly sink: I2cSink,
  ) {
    super(settings, sink);
    this.spikeFilter = new SpikeFilter(settings.spikeLimits);
  }

  override finish(): void {
    this.decodeClean(this.spikeFilter.filter());
  }

  protected decode(batch: EdgeBatch): void {
    this.decodeClean(this.spikeFilter.filter(batch));
  }

  private decodeClean({ length, ticks, levels }: EdgeBatch): void {
    const { tiedHigh } = this;
    let before = this.levels;
    this.awake = (before & AWAKE) === AWAKE;
    for (let row = 0; row < length; row++) {
      const now = levels[row] | tiedHigh;
      const changed = now ^ before;
      const tick = ticks[row];
      before = now;
      if (changed & POWER_PINS) {
        this.awake = (now & AWAKE) === AWAKE;
        this.sink.pins(now & POWER_PINS, tick);
      }
      if ((changed & CLOCK) === 0 && now & CLOCK) {
        if (changed & now & SERIAL) this.stop(tick);
        else if (changed & SERIAL) this.start(tick);
      } else if (this.inTransfer) {
        // SDA that moves in the same sample as SCL is data: after a fall, and before a rise.
        if (changed & ~now & CLOCK) this.fall(tick);
        if (changed & SERIAL) {
          if (this.firstMove === NEVER) this.firstMove = tick;
          this.lastMove = tick;
        }
        if (changed & now & CLOCK) this.rise(now, tick);
      }
    }
    this.levels = before;
  }

  private start(tick: number): void {
    const { opening, inTransfer } = this;
    if (inTransfer && this.bits > 1) this.sink.cutByte(this.bits - 1, tick);
    opening.stop = inTransfer ? NEVER : this.lastStop;
    opening.rise = inTransfer && !this.expectsAddress ? this.lastRise : NEVER;
    opening.start = tick;
    opening.fall = this.lastFall = this.lastRise = this.firstMove = NEVER;
    this.inTransfer = this.expectsAddress = true;
    this.reading = false;
    this.bits = this.shift = 0;
    this.sink.start(tick, inTransfer);
  }

  private stop(tick: number): void {
    if (!this.inTransfer) return;
    if (this.bits > 1) this.sink.cutByte(this.bits - 1, tick);
    const real = this.awake && !this.expectsAddress;
    if (real) this.measurements.tallies.stopSetup.record(tick - this.lastRise, tick);
    this.lastStop = real ? tick : NEVER;
    this.inTransfer = false;
    this.sink.stop(tick);
  }

  private fall(tick: number): void {
    if (this.lastFall === NEVER) {
      this.opening.fall = tick;
    } else if (this.awake) {
      this.measurements.tallies.clockHigh.record(tick - this.lastRise, tick);
      this.measurements.period(tick - this.lastFall, tick);
      if (this.expectsAddress && this.bits === 1) this.measureLow(this.opening.fall, this.lastRise);
    }
    this.lastFall = tick;
  }

  private rise(levels: number, tick: number): void {
    if (this.awake) {
      // Pin set-up often makes a START and one clock, so the first low period waits for the clock to fall again.
      if (!(this.expectsAddress && this.bits === 0)) this.measureLow(this.lastFall, tick);
      if (this.firstMove !== NEVER) this.measureData(tick);
    }
    this.firstMove = NEVER;
    this.lastRise = tick;
    if (this.bits === 0) this.byteStart = tick;
    this.shift = (this.shift << 1) | (levels & SERIAL ? 1 : 0);
    if (++this.bits === 9) this.endByte(tick);
  }

  private measureLow(fall: number, rise: number): void {
    this.measurements.tallies.clockLow.record(rise - fall, rise);
  }

  private measureData(rise: number): void {
    const { tallies, lateData } = this.measurements;
    const hold = this.firstMove - this.lastFall;
    const setup = rise - this.lastMove;
    // Around an acknowledge either side may be the one that moves SDA, so the host is not blamed for it.
    const byHost = !this.reading && this.bits < 8 && (this.bits > 0 || this.expectsAddress);
    tallies.dataSetup.record(setup, rise);
    tallies.dataHold.record(hold, this.firstMove);
    (byHost ? tallies.hostHold : tallies.targetHold).record(hold, this.firstMove);
    const { lateData: limits, sampleTicks } = this.settings;
    if (!limits) return;
    if (hold + sampleTicks <= limits.maxHoldTicks || setup + sampleTicks < limits.setupTicks) {
      tallies.lateData.record(hold, this.firstMove);
    } else if (setup - sampleTicks >= limits.setupTicks) {
      lateData.excused++;
    } else {
      lateData.doubtful++;
    }
  }

  private endByte(tick: number): void {
    const value = this.shift >> 1;
    const ack = (this.shift & 1) === 0;
    this.bits = this.shift = 0;
    if (!this.expectsAddress) {
      this.sink.data(value, ack, this.byteStart, tick);
      return;
    }
    this.expectsAddress = false;
    this.reading = (value & 1) === 1;
    if (this.awake) this.measureOpening();
    this.sink.address(value >> 1, this.reading, ack, this.byteStart, tick);
  }

  private measureOpening(): void {
    const { tallies } = this.measurements;
    const { stop, rise, start, fall } = this.opening;
    tallies.startHold.record(fall - start, fall);
    if (stop !== NEVER) tallies.busFree.record(start - stop, start);
    if (rise !== NEVER) tallies.restartSetup.record(start - rise, start);
  }
}
