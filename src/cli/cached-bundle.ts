import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

export const BUNDLE = "commands.cjs";
export const BYTECODE = "commands.bytecode";

/**
 * Loads the commands from one file, with the bytecode that the build kept, since compiling them takes longer than
 * checking a small capture. Another version of Node refuses the bytecode and compiles as usual.
 */
export function loadBundle(folder: string): { main(args: string[]): Promise<void>; script: Script } {
  const [filename, bytecode] = [join(folder, BUNDLE), join(folder, BYTECODE)];
  const source = `(function (module, require, __filename) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, {
    filename,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  const bundle = { exports: {} as { main(args: string[]): Promise<void> } };
  script.runInThisContext()(bundle, createRequire(filename), filename);
  return { main: bundle.exports.main, script };
}
