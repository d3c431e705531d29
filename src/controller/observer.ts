import type { Command } from "./command-parser.ts";
import type { AddressingMode } from "./datasheet.ts";

/** Data bytes in a row, up to a command, a pause or the end of the address window. `row` is a page on mono chips. */
export interface DataRun {
  startTick: number;
  tick: number;
  count: number;
  mode: AddressingMode;
  column: number;
  row: number;
  lastColumn: number;
  lastRow: number;
  /** How often the pointer ran off the end of its page and went on writing in the same one. */
  wraps: number;
  /** The pointer was where the run before had left it. */
  continues: boolean;
  /** A command said where it goes. */
  addressed: boolean;
  /** The one value of all its cells, if they are the same. */
  fill: number | undefined;
}

/** Data that was neither an argument nor pixels, and was lost. */
export interface StrayData {
  startTick: number;
  tick: number;
  count: number;
  /** Missing at the start of a capture, and after a reset. */
  after: Command | undefined;
}

export interface ReadAccess {
  startTick: number;
  tick: number;
  value: number;
  kind: "status" | "dummy" | "ram" | "reply";
}

/** What a panel reports as it runs. Events come in the order of their times. */
export interface PanelObserver {
  /** After it took effect. */
  command?(command: Command): void;
  /** Before its first byte is stored. */
  runStarts?(run: DataRun): void;
  runEnds?(run: DataRun): void;
  strayData?(data: StrayData): void;
  read?(access: ReadAccess): void;
  /** A data byte came while `owed` was still waiting for an argument. */
  argumentAsData?(owed: readonly number[], value: number, tick: number): void;
  /** A byte came while RES or VDD was low, and was lost. */
  lostByte?(tick: number): void;
  /** After RES or a rail changed; `before` is undefined for the starting levels. Unprobed pins are high. */
  pins?(before: number | undefined, now: number, tick: number): void;
  /** Before a setting, a reset or a rail changes the picture. */
  pictureWillChange?(tick: number, cause: "command" | "pins"): void;
  end?(tick: number): void;
}

/** For each event, the methods of those observers that have one. */
export type Listeners = { [Event in keyof PanelObserver]-?: NonNullable<PanelObserver[Event]>[] };

export function listenersOf(observers: readonly PanelObserver[]): Listeners {
  const to = <Event extends keyof PanelObserver>(event: Event) =>
    observers.flatMap((observer) => observer[event]?.bind(observer) ?? []) as Listeners[Event];
  return {
    command: to("command"),
    runStarts: to("runStarts"),
    runEnds: to("runEnds"),
    strayData: to("strayData"),
    read: to("read"),
    argumentAsData: to("argumentAsData"),
    lostByte: to("lostByte"),
    pins: to("pins"),
    pictureWillChange: to("pictureWillChange"),
    end: to("end"),
  };
}
