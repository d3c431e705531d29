import { existsSync } from "node:fs";
import { type Command, CommanderError } from "commander";
import { InputError } from "../support/input-error.ts";
import { shellQuoted } from "../support/shell.ts";
import { printable } from "../support/words.ts";
import { tell } from "./output.ts";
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
  tell(`panelscope: standard output cannot be written (${error.code}).\nCheck the file or pipe that it goes to.`);
  process.exit(COULD_NOT_RUN);
}

function refuseFileAsCommand(first: string | undefined, { commands }: Command): void {
  if (first === undefined || first === "help" || commands.some((command) => command.name() === first)) return;
  if (!existsSync(first)) return;
  throw new InputError({
    file: first,
    cause: "a command must come before the capture",
    wayOut: `Try: panelscope check ${shellQuoted(first)}`,
  });
}

/** Runs a command line, and sets the exit status. */
export async function main(args: string[]): Promise<void> {
  process.stdout.on("error", onOutputError);
  try {
    const program = createProgram((status) => {
      process.exitCode = status;
    });
    refuseFileAsCommand(args[0], program);
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    // Commander has printed its own message.
    if (!(error instanceof CommanderError)) tell(`panelscope: ${explain(error)}`);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  }
}
