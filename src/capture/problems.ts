import { InputError } from "../support/input-error.ts";

export const SAVE_AGAIN = "Save or export the capture again from the program that recorded it.";

export function damaged(file: string, place: string | undefined, cause: string): InputError {
  return new InputError({ file, place, cause, wayOut: SAVE_AGAIN });
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: "There is no such file.",
  ENOTDIR: "There is no such file.",
  EACCES: "Permission to read it was denied.",
  EISDIR: "This is a folder.",
  ENOSPC: "The disk has no room for a temporary copy.",
};

/** Turns the operating system's refusal into an `InputError`, and returns any other error as it is. */
export function explainSystemError(file: string, error: unknown): unknown {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  const cause = SYSTEM_CAUSES[String(error.code)] ?? `It cannot be read (${error.code}).`;
  return new InputError({ file, cause, wayOut: "Check the path, and that you may read the file." });
}

/** A piece of the file, made short and safe to print. */
export function quote(text: string): string {
  const printable = text.replace(/\p{Cc}/gu, "?");
  return `"${printable.length > 40 ? `${printable.slice(0, 40)}...` : printable}"`;
}
