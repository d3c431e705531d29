import { InputError } from "../../support/input-error.ts";
import type { Job } from "../messages.ts";
import { files } from "../platform.ts";

export type OnProgress = (progress: number) => void;

/** A browser holds a file as it was when chosen, and refuses to read one that has been saved again since. */
async function bytesOf(file: File, most?: number): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await file.slice(0, most).arrayBuffer());
  } catch {
    throw new InputError({
      file: file.name,
      cause: "The file cannot be read. It may have changed or moved since it was chosen.",
      wayOut: "Choose it again.",
    });
  }
}

/** More than a YAML file may have, so that its reader gives the refusal. */
const MOST_MODULE_BYTES = 16 * 2 ** 20;

/** Makes sure that a job's files can be read, and lets paths lead to its module files for the time that `use` takes. */
export async function withFilesOf<T>(job: Job, use: () => Promise<T>): Promise<T> {
  try {
    for (const file of job.files) await bytesOf(file, 1);
    for (const file of job.moduleFiles) files.set(file.name, await bytesOf(file, MOST_MODULE_BYTES));
    return await use();
  } finally {
    for (const { name } of job.moduleFiles) files.delete(name);
  }
}
