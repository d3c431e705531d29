import type { Bus } from "../../bus/roles.ts";
import { InputError } from "../../support/input-error.ts";

/** The options that would settle it, for a front end that lets the user pick. */
export interface WiringChoice {
  bus: Bus;
  map: Record<string, string>;
}

export class AmbiguousWiring extends InputError {
  /** `flags` says each of `wirings` as the command takes it, the likeliest first. */
  constructor(
    file: string,
    readonly wirings: WiringChoice[],
    flags: string[],
  ) {
    super({
      file,
      cause: "the traffic can be read in more than one way",
      wayOut: "Run again with the flags that are right, or with a --map of your own:",
      choices: flags,
    });
  }
}
