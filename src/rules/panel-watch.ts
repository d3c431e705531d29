import { Occurrences } from "../bus/occurrences.ts";
import { VCC, VDD } from "../bus/roles.ts";
import { isSetUpRegister } from "../controller/capture-start.ts";
import type { Command, Registers } from "../controller/commands.ts";
import { UNDRIVEN } from "../controller/glass.ts";
import { axisLength, axisOn } from "../controller/module.ts";
import type { DataRun, PanelObserver } from "../controller/observer.ts";
import type { Panel } from "../controller/panel.ts";
import type { Picture } from "../controller/picture.ts";
import { NEVER } from "../kernels/shared/never.ts";

/** The panel at one moment. */
export interface Glimpse {
  tick: number;
  picture: Picture;
  registers: Registers;
  sources: Int32Array;
}

/** Runs that fill a whole row of the glass, by the column where they start and the one where they should. */
export interface RowWrites {
  column: number;
  expected: number;
  times: Occurrences;
}

/** Gathers what the panel rules judge: how rows were addressed, and what was lit when. */
export class PanelWatch implements PanelObserver {
  /** The glass's length along the RAM's column addresses. */
  readonly rowLength: number;
  readonly rowWrites = new Map<number, RowWrites>();
  /** Runs that wrote a page several times over. */
  readonly streams = { times: new Occurrences(), bytes: 0, first: undefined as DataRun | undefined };
  /** Runs a few bytes longer than a page. */
  readonly longRows = { times: new Occurrences(), length: 0 };
  /** The display was on while it showed RAM that nobody had written. */
  readonly exposure = { times: new Occurrences(), ticks: 0, since: NEVER };
  /** When each register last changed. */
  readonly setAt = new Map<string, number>();
  firstOnTick = NEVER;
  lastWordTick = NEVER;
  /** When the display was last switched on, if the pump has not run with it since. */
  unpumpedSince = NEVER;
  everPumped = false;
  vccHighWhileOn = false;
  /** VDD was seen off, so RAM is known to hold nothing from before the capture. */
  ramKnownBlank = false;
  /** The panel just before it last went dark. */
  lastLit: Glimpse | undefined;
  endTick = 0;
  private pinLevels = 0;
  private wasLit = false;
  private wasOn = false;
  private hadData = false;
  /** Short runs that each go on where the last ended, and so may add up to a row. */
  private pieces: { first: DataRun; count: number; expected?: number } | undefined;
  private final: Glimpse | undefined;
  /** Every row asks for this, and it can change only with the glass's sources. */
  private lastExpected: { sources: Int32Array; column: number | undefined } | undefined;

  constructor(private readonly panel: Panel) {
    const { module } = panel;
    this.rowLength = axisLength(axisOn(module, module.controller.organization === "transposed" ? "com" : "seg"));
  }

  get sawSetUp(): boolean {
    return [...this.panel.start.seen].some(isSetUpRegister);
  }

  /** Once the capture has ended: the panel as its driver left it, or as it was before it was switched off. */
  settled(): Glimpse {
    this.final ??= !this.panel.isLit && this.lastLit ? this.lastLit : this.glimpse(this.endTick);
    return this.final;
  }

  /** The RAM column where a row must start to line up with the glass, if the outputs run in order. */
  expectedColumn(sources: Int32Array): number | undefined {
    const { module, chip } = this.panel;
    const alongX = module.x.outputs === (module.controller.organization === "transposed" ? "com" : "seg");
    const step = alongX ? 1 : axisLength(module.x);
    // With a short multiplex ratio, the first row of the glass may be dark.
    const start = alongX && module.x.outputs === "seg" ? sources.findIndex((source) => source !== UNDRIVEN) : 0;
    const ends = [0, 1, this.rowLength - 1].map((along) => sources[start + along * step] ?? UNDRIVEN);
    if (ends.includes(UNDRIVEN)) return undefined;
    const { ram } = chip;
    const [first, second, last] = ends.map((source) => ram.columnOf(source));
    const direction = (second - first + ram.columns) % ram.columns;
    return direction === 1 ? first : direction === ram.columns - 1 ? last : undefined;
  }

  command({ effect, tick, ignored }: Command): void {
    this.lastWordTick = tick;
    if (!effect || ignored || effect.registers.length === 0) return;
    for (const register of effect.registers) {
      this.setAt.set(register, tick);
      if (register === "display" || register === "pump") this.followLight(tick);
    }
  }

  runEnds(run: DataRun): void {
    this.lastWordTick = run.tick;
    if (this.panel.module.controller.organization !== "grey") this.classify(run);
    // The first data may show that the display was on before the capture. Later data can only change RAM.
    if (this.hadData) this.followExposure(run.tick);
    else this.followLight(run.tick);
    this.hadData = true;
  }

  pictureWillChange(tick: number, cause: "command" | "pins"): void {
    if (cause === "pins" && this.panel.isLit) this.lastLit = this.glimpse(tick);
  }

  pins(_before: number | undefined, now: number, tick: number): void {
    this.pinLevels = now;
    this.ramKnownBlank ||= (now & VDD) === 0;
    this.wasLit = false;
    this.followLight(tick);
  }

  end(tick: number): void {
    this.endTick = tick;
    this.closePieces();
    this.followLight(tick);
    if (this.exposure.since !== NEVER) this.exposure.ticks += tick - this.exposure.since;
  }

  private glimpse(tick: number): Glimpse {
    const { panel } = this;
    return {
      tick,
      picture: panel.picture(tick, true),
      registers: { ...panel.registers },
      sources: panel.glassSources(),
    };
  }

  private expectedColumnNow(): number | undefined {
    const sources = this.panel.glassSources();
    if (this.lastExpected?.sources !== sources) this.lastExpected = { sources, column: this.expectedColumn(sources) };
    return this.lastExpected.column;
  }

  private classify(run: DataRun): void {
    const { ram } = this.panel.chip;
    const { rowLength, streams, longRows } = this;
    if (run.mode === "page" && run.count >= 2 * ram.columns) {
      streams.times.add(run.startTick);
      streams.bytes += run.count;
      streams.first ??= run;
    } else if (run.count > ram.columns && run.count <= ram.columns + 4) {
      longRows.times.add(run.startTick);
      longRows.length = run.count;
    }
    const windowed = run.mode === "horizontal" && ram.lastColumn - ram.firstColumn + 1 === rowLength;
    const fillsRows = run.count === rowLength || (windowed && run.column === ram.firstColumn && run.count > rowLength);
    this.joinPieces(run);
    if (fillsRows && run.mode !== "column") this.countRow(run, this.expectedColumnNow());
  }

  private joinPieces(run: DataRun): void {
    const { pieces, rowLength } = this;
    const joins = pieces && run.continues && run.row === pieces.first.row && run.column > pieces.first.column;
    if (!joins) this.closePieces();
    if (run.count >= rowLength || (run.mode !== "page" && run.mode !== "horizontal")) return;
    this.pieces ??= { first: run, count: 0 };
    this.pieces.count += run.count;
    this.pieces.expected = this.pieces.count === rowLength ? this.expectedColumnNow() : undefined;
  }

  private closePieces(): void {
    if (this.pieces) this.countRow(this.pieces.first, this.pieces.expected);
    this.pieces = undefined;
  }

  private countRow(run: DataRun, expected: number | undefined): void {
    if (expected === undefined) return;
    const key = run.column * 256 + expected;
    const writes = this.rowWrites.get(key) ?? { column: run.column, expected, times: new Occurrences() };
    this.rowWrites.set(key, writes);
    writes.times.add(run.startTick);
  }

  private followLight(tick: number): void {
    const { isLit, registers } = this.panel;
    if (registers.display) {
      if (this.firstOnTick === NEVER) this.firstOnTick = tick;
      if (!this.wasOn) [this.unpumpedSince, this.vccHighWhileOn] = [tick, false];
      if (registers.pump === 1) this.unpumpedSince = NEVER;
      this.everPumped ||= registers.pump === 1;
      this.vccHighWhileOn ||= (this.pinLevels & VCC) !== 0;
    }
    this.wasOn = registers.display === 1;
    if (this.wasLit && !isLit) this.lastLit = this.glimpse(tick);
    this.wasLit = isLit;
    this.followExposure(tick);
  }

  private followExposure(tick: number): void {
    const { panel, exposure } = this;
    const exposed = this.wasLit && !panel.registers.allOn && panel.showsUnwrittenRam();
    if (exposed === (exposure.since !== NEVER)) return;
    if (exposed) exposure.times.add(tick);
    else exposure.ticks += tick - exposure.since;
    exposure.since = exposed ? tick : NEVER;
  }
}
