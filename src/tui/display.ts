import { inAscii } from "./ascii.ts";
import type { Size } from "./state.ts";

/** The alternate screen, with no cursor, and with no wrapping, so that a line can never scroll it. */
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const LEAVE = "\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l";
/** Terminals that know these show what is between them at once. */
const [BEGIN_UPDATE, END_UPDATE] = ["\x1b[?2026h", "\x1b[?2026l"];

/** The whole terminal. It is never cleared, only written over, so nothing flickers. */
export class Display {
  private shown: readonly string[] = [];
  private isOpen = false;

  constructor(
    private readonly output: NodeJS.WriteStream,
    private readonly hasUtf8 = true,
  ) {}

  get size(): Size {
    return { columns: this.output.columns || 80, rows: this.output.rows || 24 };
  }

  open(): void {
    this.isOpen = true;
    this.output.write(ENTER);
  }

  readonly close = (): void => {
    if (this.isOpen) this.output.write(LEAVE);
    this.isOpen = false;
  };

  /** After a resize, the terminal may hold anything. */
  forget(): void {
    this.shown = [];
  }

  /** Every line must be as wide as the terminal. */
  paint(lines: readonly string[]): void {
    const changes = lines.map((line, row) => (line === this.shown[row] ? "" : `\x1b[${row + 1};1H${line}`)).join("");
    this.shown = lines;
    if (this.isOpen) this.output.write(BEGIN_UPDATE + (this.hasUtf8 ? changes : inAscii(changes)) + END_UPDATE);
  }
}
