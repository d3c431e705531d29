import type { Registers } from "./commands.ts";
import type { Setting } from "./effect.ts";
import type { Action } from "./module.ts";

/** Drivers send these with every frame or on their way to sleep, so they are no sign of a set-up. */
const RUNNING_REGISTERS = new Set([
  "display",
  "contrast",
  "startLine",
  "inverse",
  "allOn",
  "pump",
  "pumpVoltage",
  "columnStart",
  "columnEnd",
  "rowStart",
  "rowEnd",
]);

export function isSetUpRegister(register: string): boolean {
  return !RUNNING_REGISTERS.has(register) && !register.startsWith("scroll");
}

/**
 * Tells whether a capture holds the panel's start, or joined it in mid-run.
 * The evidence is what came before the first data byte: a reset, or commands that look like a set-up.
 */
export class CaptureStart {
  kind: "undecided" | "cold" | "mid-run" = "undecided";
  /** RES or VDD was seen low, so the registers are known and not only inferred. */
  proven = false;
  /** The registers that the capture set. */
  readonly seen = new Set<string>();
  private setUpCommands = 0;
  private switchedOff = false;
  private switchedOn = false;
  private lastAddressing: Action | undefined;

  clone(): CaptureStart {
    return Object.assign(new CaptureStart(), this, { seen: new Set(this.seen) });
  }

  noteReset(): void {
    if (this.kind === "undecided") this.kind = "cold";
    this.proven = true;
  }

  noteCommand(settings: readonly Setting[], action: Action | undefined): void {
    if (action === "row" || action === "row-window" || action === "column-window") this.lastAddressing = action;
    if (settings.length > 0) this.noteSettings(settings);
  }

  /** `quietBefore`: the bus was idle for a while at the start, so the first command seen is a first command. */
  decide(quietBefore: boolean): "cold" | "mid-run" {
    const { seen, switchedOff, switchedOn } = this;
    // Some drivers select the addressing mode with every write, also the first after a wake.
    const onlyAddressing = this.setUpCommands === 1 && seen.has("addressing") && !seen.has("pump");
    const setUpCommands = onlyAddressing ? 0 : this.setUpCommands;
    const bracketed = switchedOff || (quietBefore && (switchedOn || setUpCommands >= 5));
    this.kind = bracketed && setUpCommands >= (switchedOff && !switchedOn ? 2 : 1) ? "cold" : "mid-run";
    return this.kind;
  }

  /** Nothing in the capture has settled the addressing mode, so the way that the driver writes may. */
  get guessesAddressing(): boolean {
    return this.kind === "mid-run" && !this.proven && !this.seen.has("addressing");
  }

  /** What to assume in mid-run for the registers that were not seen. `horizontal` is that mode's register value. */
  assumptions(upright: Registers, horizontal: number): [string, number][] {
    const assumed: Registers = { ...upright, display: 1 };
    // Page commands go with page mode; a window, or no address at all, goes with a stream of whole frames.
    if (horizontal >= 0 && this.lastAddressing !== "row") assumed.addressing = horizontal;
    return Object.entries(assumed).filter(([register]) => !this.seen.has(register));
  }

  private noteSettings(settings: readonly Setting[]): void {
    if (settings.some(([register]) => !this.seen.has(register) && isSetUpRegister(register))) this.setUpCommands++;
    for (const [register, value] of settings) {
      this.seen.add(register);
      if (register === "display") this[value ? "switchedOn" : "switchedOff"] = true;
    }
  }
}
