import { printable } from "./words.ts";

export interface Problem {
  /** The file at fault, where there is one. */
  file?: string;
  /** Where in it: "line 12", "member logic-1-3", "byte 4096". */
  place?: string;
  cause: string;
  /** What the user can do about it. */
  wayOut: string;
  /** Lines to choose from, shown below the way out. */
  choices?: string[];
}

function linesOf({ file, place, cause, wayOut, choices = [] }: Problem): string[] {
  const where = [file, place].filter(Boolean).join(", ");
  return [`${where ? `${where}: ` : ""}${cause}`, wayOut, ...choices.map((choice) => `  ${choice}`)];
}

/** A problem with what the user gave us. It is shown without a stack trace, and the exit status is 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly problem: Problem) {
    super(linesOf(problem).join("\n"));
  }

  /** The message, safe to write to a terminal whatever the file held. */
  get printableMessage(): string {
    return linesOf(this.problem).map(printable).join("\n");
  }
}
