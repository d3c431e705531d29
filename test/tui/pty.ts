import { spawn } from "node:child_process";
import { packagePath } from "../../src/node/package-root.ts";
import { shellQuoted } from "../../src/support/shell.ts";

const END_OF_FRAME = "\x1b[?2026l";
const ROW = new RegExp(`${"\x1b"}\\[(\\d+);1H`);
const CODE = new RegExp(`${"\x1b"}\\[[?\\d;]*[a-zA-Z]`, "g");

/** The built `panelscope view`, as a shell command. */
export function viewCommand(args: readonly string[], nodeFlags: readonly string[] = []): string {
  return [process.execPath, ...nodeFlags, packagePath("dist", "panelscope.cjs"), "view", ...args]
    .map((word) => shellQuoted(word))
    .join(" ");
}

/** A shell command on a real pseudo-terminal, which util-linux's `script` provides. */
export class Pty {
  /** All that was written to the terminal. */
  output = "";
  frames = 0;
  readonly exited: Promise<number | null>;
  private readonly child;
  private readonly rows: string[] = [];
  private pending = "";
  private hasExited = false;
  private wake = () => {};

  constructor(command: string, { columns = 80, rows = 24, env = {}, cwd = process.cwd() } = {}) {
    const { NO_COLOR: _none, FORCE_COLOR: _force, ...inherited } = process.env;
    this.child = spawn("script", ["-qefc", `stty cols ${columns} rows ${rows}; ${command}`, "/dev/null"], {
      cwd,
      env: { ...inherited, TERM: "xterm-256color", SHELL: "/bin/sh", ...env },
    });
    this.child.stdout.setEncoding("utf8").on("data", (text: string) => this.take(text));
    this.exited = new Promise((resolve, reject) => {
      this.child.on("error", reject).on("close", (status) => {
        this.hasExited = true;
        this.wake();
        resolve(status);
      });
    });
  }

  /** The last finished frame, without its colours. */
  get screen(): string {
    return this.rows.join("\n").replace(CODE, "");
  }

  type(keys: string): void {
    this.child.stdin.write(keys);
  }

  async until(holds: () => boolean): Promise<void> {
    while (!holds()) {
      if (this.hasExited) throw new Error(`The command ended with:\n${this.screen}\n${this.output.slice(-500)}`);
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  shows(pattern: RegExp): Promise<void> {
    return this.until(() => pattern.test(this.screen));
  }

  close(): void {
    this.child.kill();
  }

  private take(text: string): void {
    this.output += text;
    const frames = (this.pending + text).split(END_OF_FRAME);
    this.pending = frames.pop() ?? "";
    for (const frame of frames) {
      const [, ...pieces] = frame.split(ROW);
      for (let at = 0; at < pieces.length; at += 2) this.rows[Number(pieces[at]) - 1] = pieces[at + 1];
      this.frames++;
    }
    this.wake();
  }
}
