import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../support/input-error.ts";
import { onDisk } from "./file-names.ts";

const CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  ENOENT: "that is no file name",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "part of the path is a file",
  EEXIST: "part of the path is a file",
  EROFS: "the file system is read-only",
};

function statOf(path: string) {
  try {
    return statSync(onDisk(path));
  } catch {
    return undefined;
  }
}

/** Refuses an output path that is one of the inputs, under any name. */
export function refuseToOverwrite(output: string, inputs: readonly string[]): void {
  const target = statOf(output);
  if (!target?.isFile()) return;
  if (inputs.map(statOf).some((input) => input?.ino === target.ino && input.dev === target.dev)) {
    throw new InputError({ file: output, cause: "this file is also an input", wayOut: "Name another output file." });
  }
}

/** Writes beside the target and renames, so that the target is never half written. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const existing = statOf(path);
  const target = existing?.isFile() ? realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    // Renaming over a device or a pipe would replace it.
    if (existing && !existing.isFile()) {
      writeFileSync(path, content);
      return;
    }
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(draft, content);
    renameSync(draft, target);
  } catch (error) {
    if (statOf(draft)) rmSync(draft);
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError({
      file: path,
      cause: `cannot be written: ${CAUSES[code] ?? message}`,
      wayOut: "Name a file in a folder that you can write to.",
    });
  }
}
