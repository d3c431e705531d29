import { openSync } from "node:fs";
import { ReadStream } from "node:tty";
import { setFlagsFromString } from "node:v8";
import { InputError } from "../../support/input-error.ts";
import { type CaptureFlags, type RotateFlag, rotationOf } from "../capture-flags.ts";
import { withConfiguredCapture } from "../configured.ts";
import { terminalOf } from "../output.ts";

const WITHOUT_A_TERMINAL = 'Use "panelscope check" for the findings, or "panelscope decode" for the commands.';

/** When standard input brings the capture, the keys come from the terminal itself. */
function openKeyboard(files: readonly string[]): NodeJS.ReadStream {
  if (process.stdin.isTTY) return process.stdin;
  try {
    return new ReadStream(openSync(process.platform === "win32" ? "CONIN$" : "/dev/tty", "r+"));
  } catch {
    throw new InputError({
      cause: "view needs a terminal to read keys from, and standard input is not one",
      wayOut: files.includes("-") ? `Save the capture and name its file. ${WITHOUT_A_TERMINAL}` : WITHOUT_A_TERMINAL,
    });
  }
}

export async function view(files: string[], flags: CaptureFlags & RotateFlag): Promise<number> {
  if (!process.stdout.isTTY || process.env.TERM === "dumb") {
    const why = process.stdout.isTTY ? "TERM=dumb cannot draw one" : "standard output is not a terminal";
    throw new InputError({ cause: `view needs a terminal's screen, and ${why}`, wayOut: WITHOUT_A_TERMINAL });
  }
  const keyboard = openKeyboard(files);
  // V8 lets garbage grow to several times the live heap, which here holds a whole capture.
  setFlagsFromString("--heap-growing-percent=15");
  try {
    return await withConfiguredCapture(files, flags, async (capture, options) => {
      const { runViewer } = await import("../../tui/run.tsx");
      return runViewer(
        capture,
        options,
        { keyboard, output: process.stdout, terminal: terminalOf() },
        rotationOf(flags),
      );
    });
  } finally {
    if (keyboard !== process.stdin) keyboard.destroy();
  }
}
