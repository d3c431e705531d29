import { RES, ROLE_BITS, roleLabel } from "../bus/roles.ts";
import { secondsAt, type Timebase } from "../bus/timebase.ts";
import type { Command } from "../controller/command-parser.ts";
import { DRAWING_ACTIONS } from "../controller/datasheet.ts";
import { describeCommand } from "../controller/describe.ts";
import type { PanelObserver, ReadAccess } from "../controller/observer.ts";
import type { Panel } from "../controller/panel.ts";
import { type SetUpCommand, SetUpLog } from "./set-up-log.ts";

const MOST_COMMANDS = 512;
const MOST_EVENTS = 32;
const MOST_REPLIES = 16;
const DRAWING = new Set<string | undefined>(DRAWING_ACTIONS);

export const [DISPLAY_ON, RES_LOW] = ["display on", "RES low"];

export interface Milestone {
  name: string;
  atS: number;
  /** The role bit of the pin that it needs probed, or 0. */
  pin: number;
}

/** What a host does beyond its set-up and its pixels, in bounded memory, so that two boards can be compared. */
export class ConductLog implements PanelObserver {
  /** Each distinct command after the set-up, at its first time. Those that only place or draw pixels are left out. */
  readonly later = new Map<string, SetUpCommand & { count: number }>();
  /** The edges of RES and the rails, and between them the first command and the display's switching. */
  readonly milestones: Milestone[] = [];
  readonly replies: number[] = [];
  private readonly setUp: SetUpLog;
  private awaitsCommand = true;
  private awaitsDisplay = true;
  /** Counts only if a pin moves next: otherwise it is one of the later commands. */
  private wentOffAt: number | undefined;
  private display = 0;

  constructor(
    private readonly panel: Panel,
    private readonly time: Timebase,
  ) {
    this.setUp = new SetUpLog(panel);
    panel.observe(this, this.setUp);
  }

  command(command: Command): void {
    if (this.awaitsCommand) this.reach("first command", command.startTick);
    this.awaitsCommand = false;
    this.followDisplay(command.tick);
    const { bytes, effect, startTick } = command;
    if (!this.setUp.done || effect?.addresses || DRAWING.has(effect?.action)) return;
    const known = this.later.get(bytes.join());
    if (known) known.count++;
    else if (this.later.size < MOST_COMMANDS) {
      const atS = secondsAt(this.time, startTick);
      this.later.set(bytes.join(), { atS, bytes, text: describeCommand(command), count: 1 });
    }
  }

  read({ kind, value }: ReadAccess): void {
    if (kind === "reply" && this.replies.length < MOST_REPLIES) this.replies.push(value);
  }

  pins(before: number | undefined, now: number, tick: number): void {
    for (const role of ["vdd", "vbat", "vcc", "res"] as const) {
      const pin = 1 << ROLE_BITS[role];
      if (before === undefined || ((before ^ now) & pin) === 0) continue;
      if (this.wentOffAt !== undefined) this.reach("display off", this.wentOffAt, pin);
      this.wentOffAt = undefined;
      const [on, off] = pin === RES ? ["high", "low"] : ["on", "off"];
      this.reach(`${roleLabel(role)} ${now & pin ? on : off}`, tick, pin);
      if (pin === RES) this.awaitsCommand = this.awaitsDisplay = true;
    }
    this.display = this.panel.registers.display;
  }

  private followDisplay(tick: number): void {
    const { display } = this.panel.registers;
    if (display === this.display) return;
    this.display = display;
    this.wentOffAt = display ? undefined : tick;
    if (display && this.awaitsDisplay) this.reach(DISPLAY_ON, tick);
    this.awaitsDisplay &&= !display;
  }

  private reach(name: string, tick: number, pin = 0): void {
    if (this.milestones.length < MOST_EVENTS) this.milestones.push({ name, atS: secondsAt(this.time, tick), pin });
  }
}
