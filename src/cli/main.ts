import { CommanderError } from "commander";
import { InputError } from "../support/input-error.ts";
import { printable } from "../support/words.ts";
import { createProgram } from "./program.ts";

const COULD_NOT_RUN = 2;

function explain(error: unknown): string {
  if (error instanceof InputError) return error.printableMessage;
  const trace = process.env.PANELSCOPE_DEBUG && error instanceof Error ? `\n${error.stack}` : "";
  return `internal error: ${printable(String(error))}\nThis is a fault in panelscope. Run again with PANELSCOPE_DEBUG=1, and report what it prints.${trace}`;
}

/** A reader that has seen enough, such as head, is no failure. */
function onOutputError(error: NodeJS.ErrnoException): never {
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(
    `panelscope: standard output cannot be written (${error.code}).\nCheck the file or pipe that it goes to.\n`,
  );
  process.exit(COULD_NOT_RUN);
}

/** Runs a command line, and sets the exit status. */
export async function main(args: string[]): Promise<void> {
  process.stdout.on("error", onOutputError);
  try {
    await createProgram((status) => {
      process.exitCode = status;
    }).parseAsync(args, { from: "user" });
  } catch (error) {
    // Commander has printed its own message.
    if (!(error instanceof CommanderError)) process.stderr.write(`panelscope: ${explain(error)}\n`);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  }
}
