export interface Problem {
  /** The file at fault, where there is one. */
  file?: string;
  /** Where in it: "line 12", "member logic-1-3", "byte 4096". */
  place?: string;
  cause: string;
  /** What the user can do about it. */
  wayOut: string;
}

/** A problem with what the user gave us. It is shown without a stack trace, and the exit status is 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly problem: Problem) {
    const where = [problem.file, problem.place].filter(Boolean).join(", ");
    super(`${where ? `${where}: ` : ""}${problem.cause}\n${problem.wayOut}`);
  }
}
