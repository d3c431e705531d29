import type { Command } from "../../controller/command-parser.ts";
import type { Registers } from "../../controller/datasheet.ts";
import type { Wait } from "../../controller/module.ts";
import { frameRateHz } from "../../controller/multiplex.ts";
import type { Panel } from "../../controller/panel.ts";
import { stateOf } from "./constraint-watch.ts";

/** The time that the host left where the datasheet asks for a wait. */
export interface Gap {
  wait: Wait;
  seconds: number;
  /** Missing where a pin began it. */
  after?: Command;
  fromTick: number;
  next: Command;
}

/** The oscillator's rate is only typical. */
const FRAME_SPREAD = 0.85;

/** Times each of the datasheet's waits, from what begins it to the first command that has to keep it. */
export class WaitWatch {
  private running: Omit<Gap, "next">[] = [];
  private readonly waits: Wait[];
  private readonly beginsWait = new Uint8Array(256);
  /** The state that the waits depend on, as the last command left it. */
  private state: Registers = {};
  private readonly stateNames: string[];

  constructor(
    private readonly panel: Panel,
    private readonly onGap: (gap: Gap) => void,
  ) {
    this.waits = panel.module.waits;
    this.stateNames = [...new Set(this.waits.flatMap((wait) => Object.keys(wait.if ?? {})))];
    for (const { after } of this.waits)
      if (Array.isArray(after)) for (const opcode of after) this.beginsWait[opcode] = 1;
    this.remember();
  }

  /** A reset ends every wait but that for the supply. */
  pinEvent(event: "vdd-on" | "reset", tick: number): void {
    this.running = this.running.filter(({ wait }) => wait.after === "vdd-on" && event === "reset");
    if (event === "vdd-on") this.remember();
    for (const wait of this.waits) if (wait.after === event) this.begin(wait, tick);
    this.remember();
  }

  command(command: Command): void {
    const { bytes, effect, ignored } = command;
    const opcode = bytes[0];
    // A command that does nothing loses nothing by coming early.
    if (ignored || (bytes.length === 1 && !effect?.action && !effect?.settings.length)) return;
    if (this.running.length > 0) {
      const ends = ({ wait }: Pick<Gap, "wait">) => wait.before?.includes(opcode) ?? true;
      if (this.running.some(ends)) {
        for (const gap of this.running.filter(ends)) this.onGap({ ...gap, next: command });
        this.running = this.running.filter((gap) => !ends(gap));
      }
    }
    if (this.beginsWait[opcode]) {
      for (const wait of this.waits) {
        if (Array.isArray(wait.after) && wait.after.includes(opcode)) this.begin(wait, command.tick, command);
      }
    }
    this.remember();
  }

  private begin(wait: Wait, fromTick: number, after?: Command): void {
    if (Object.entries(wait.if ?? {}).some(([name, value]) => this.state[name] !== value)) return;
    const { module, registers } = this.panel;
    const frameS = FRAME_SPREAD / (frameRateHz(module.controller, registers) ?? Number.POSITIVE_INFINITY);
    const seconds = wait.frames ? wait.frames * frameS : (wait.ms ?? 0) / 1000;
    this.running = [...this.running.filter((gap) => gap.wait !== wait), { wait, seconds, after, fromTick }];
  }

  private remember(): void {
    for (const name of this.stateNames) this.state[name] = stateOf(this.panel, name);
  }
}
