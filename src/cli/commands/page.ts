import { readFileSync } from "node:fs";
import { packagePath } from "../../node/package-root.ts";
import { writeWhole } from "../../node/write-whole.ts";
import { InputError } from "../../support/input-error.ts";
import { printable } from "../../support/words.ts";
import { tell } from "../output.ts";

export function page({ output }: { output: string }): number {
  // This also keeps a capture from being overwritten by someone who takes -o for the input.
  if (!/\.html?$/i.test(output) && !output.startsWith("/dev/")) {
    throw new InputError({ file: output, cause: "the page is an HTML file", wayOut: "End the name in .html." });
  }
  writeWhole(output, readFileSync(packagePath("dist/page.html")));
  tell(`Wrote ${printable(output)}: open it in a browser, and drop a capture on it.`);
  return 0;
}
