import { secondsAt, type Timebase } from "../bus/timebase.ts";
import type { Command } from "../controller/command-parser.ts";
import { describeCommand } from "../controller/describe.ts";
import type { PanelObserver } from "../controller/observer.ts";
import type { Panel } from "../controller/panel.ts";

export interface SetUpCommand {
  atS: number;
  bytes: number[];
  text: string;
}

const MOST_COMMANDS = 256;

function movesPointer({ spec }: Command): boolean {
  return /^(column|row|write)/.test(spec?.action ?? "");
}

/** The set-up sequence: the commands until the display is on and has data, less those that only address that data. */
export class SetUpLog implements PanelObserver {
  private readonly commands: Command[] = [];
  private hasData = false;
  done = false;

  constructor(private readonly panel: Panel) {}

  command(command: Command): void {
    if (this.done || this.commands.length >= MOST_COMMANDS) return;
    const repeats = () => this.commands.some(({ bytes }) => bytes.join() === command.bytes.join());
    if (!this.hasData || !(movesPointer(command) || repeats())) this.commands.push(command);
    this.done = this.hasData && this.panel.registers.display === 1;
  }

  runStarts(): void {
    while (!this.hasData && this.commands.length > 0 && movesPointer(this.commands[this.commands.length - 1]))
      this.commands.pop();
    this.hasData = true;
    this.done ||= this.panel.registers.display === 1;
  }

  sequence(time: Timebase): SetUpCommand[] {
    return this.commands.map((command) => ({
      atS: secondsAt(time, command.startTick),
      bytes: command.bytes,
      text: describeCommand(command),
    }));
  }
}
