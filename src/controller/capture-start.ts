import type { Chip } from "./chip.ts";
import type { Command } from "./command-parser.ts";
import type { Action, Registers } from "./datasheet.ts";
import type { Effect } from "./effect.ts";
import type { DataRun } from "./observer.ts";

/** Drivers send these with every frame or on their way to sleep, so they are no sign of a set-up. */
const RUNNING_REGISTERS = new Set([
  ...["display", "asleep", "contrast", "startLine", "inverse", "allOn", "allOff", "pump", "pumpVoltage"],
  ...[
    "columnStart",
    "columnEnd",
    "rowStart",
    "rowEnd",
    "instructionSet",
    "regulator",
    "follower",
    "fill",
    "invertCopy",
  ],
]);

/** What is left of a window's commands when a capture begins after their first byte. */
export const LONGEST_REMNANT = 5;

export function isSetUpRegister(register: string): boolean {
  return !RUNNING_REGISTERS.has(register) && !register.startsWith("scroll");
}

/**
 * Tells whether a capture holds the panel's start or joined it in mid-run, and then fills in what it missed.
 * The evidence is what came before the first data byte: a reset, or commands that look like a set-up.
 */
export class CaptureStart {
  kind: "undecided" | "cold" | "mid-run" = "undecided";
  /** RES or VDD was seen low, so the registers are known and not only inferred. */
  proven = false;
  /** The few commands before the first data may be arguments of one that the capture missed. */
  beginsWithRemnant = false;
  /** The registers that the capture set. */
  readonly seen = new Set<string>();
  private commandBytes = 0;
  private setUpCommands = 0;
  private switchedOff = false;
  private switchedOn = false;
  private woken = false;
  private lastAddressing: Action | undefined;

  /** The driver moves the pointer by row or page commands, and not by a window. */
  get addressesRows(): boolean {
    return this.lastAddressing === "row";
  }

  clone(): CaptureStart {
    return Object.assign(new CaptureStart(), this, { seen: new Set(this.seen) });
  }

  noteReset(): void {
    if (this.kind === "undecided") this.kind = "cold";
    this.proven = true;
  }

  noteCommandByte(): void {
    this.commandBytes++;
  }

  noteCommand({ settings, action }: Effect, { spec, bytes }: Command): void {
    if (action === "row" || action === "row-window" || action === "column-window") this.lastAddressing = action;
    if (action === "reset" && this.kind === "undecided") this.kind = "cold";
    const isVendorSetting = !action && settings.length === 0 && bytes.length > 1 && spec !== undefined;
    if (isVendorSetting || settings.some(([register]) => !this.seen.has(register) && isSetUpRegister(register))) {
      this.setUpCommands++;
    }
    for (const [register, value] of settings) {
      this.seen.add(register);
      if (register === "display") this[value ? "switchedOn" : "switchedOff"] = true;
      if (register === "asleep" && !value && settings.length === 1) this.woken = true;
    }
  }

  /** `quietBefore`: the bus was idle for a while at the start, so the first command seen is a first command. */
  decide(quietBefore: boolean, chip: Chip, upright: Registers): void {
    const { seen, switchedOff, switchedOn, woken } = this;
    // Some drivers select the addressing mode with every write, also the first after a wake.
    const onlyAddressing = this.setUpCommands === 1 && seen.has("addressing") && !seen.has("pump");
    const setUpCommands = onlyAddressing ? 0 : this.setUpCommands;
    const bracketed = switchedOff || (quietBefore && (switchedOn || setUpCommands >= 5));
    const least = woken || (switchedOff && !switchedOn) ? 2 : 1;
    this.kind = (bracketed || (woken && seen.has("depth"))) && setUpCommands >= least ? "cold" : "mid-run";
    if (this.kind === "cold") return;
    this.beginsWithRemnant =
      !quietBefore && this.commandBytes <= LONGEST_REMNANT && chip.controller.arguments === "dc-low";
    chip.isGuarding = false;
    const assumed: Registers = { ...upright, display: 1, ...("asleep" in upright && { asleep: 0 }) };
    // Page commands go with page mode; a window, or no address at all, goes with a stream of whole frames.
    const horizontal = chip.controller.addressing.indexOf("horizontal");
    if (horizontal >= 0 && !this.addressesRows) assumed.addressing = horizontal;
    chip.set(Object.entries(assumed).filter(([register]) => !seen.has(register)));
  }

  /** In mid-run a window goes with horizontal mode and a page command with page mode, whatever was assumed before. */
  guessFromAddress(chip: Chip, action: Action | undefined): void {
    if (!this.guessesAddressing || action !== this.lastAddressing) return;
    const mode = chip.controller.addressing.indexOf(this.addressesRows ? "page" : "horizontal");
    if (mode >= 0 && chip.ram.pointer.mode !== "column") chip.set([["addressing", mode]]);
  }

  /** A run as long as a column shows column mode, when the next one starts a single column further on. */
  guessFromRun(chip: Chip, lastRun: DataRun | undefined): void {
    const { layout, pointer } = chip.ram;
    if (lastRun?.count !== layout.rows || !this.guessesAddressing) return;
    const mode = chip.controller.addressing.indexOf("column");
    const isNextColumn = pointer.row.at === lastRun.row && Math.abs(pointer.column.at - lastRun.column) === 1;
    if (mode >= 0 && isNextColumn) chip.set([["addressing", mode]]);
  }

  /** Nothing in the capture has settled the addressing mode, so the way that the driver writes may. */
  private get guessesAddressing(): boolean {
    return this.kind === "mid-run" && !this.proven && !this.seen.has("addressing");
  }
}
