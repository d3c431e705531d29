import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** Each bundle is one function, so that it can be run without copying its text. */
export const BUNDLE_WRAPPER = {
  banner: { js: "(function (module, exports, require, __filename) {" },
  footer: { js: "})" },
};

export const COMMANDS = "commands";
/** Libraries that an ordinary check may need, and that take longer to load file by file than it takes to run. */
export const BUNDLED_LIBRARIES = ["commander", "diff", "fast-png", "yaml", "yauzl", "zod"];

/** Imported at once and seldom used: by commander, and for a capture in a pipe. Loading them takes 5 ms. */
const DEFERRED = ["node:child_process", "node:os"];

export interface Commands {
  main(args: string[]): Promise<void>;
}

/**
 * Loads single-file bundles with the bytecode that the build kept, since compiling them takes longer than checking
 * a small capture. Another version of Node refuses the bytecode and compiles as usual.
 */
export class Bundles {
  readonly loaded = new Map<string, { exports: unknown; script: Script }>();

  /** `nodeRequire` loads whatever is not bundled, as seen from the folder above. */
  constructor(
    private readonly folder: string,
    private readonly nodeRequire: (id: string) => unknown,
  ) {}

  pathOf(name: string, extension: "cjs" | "bytecode"): string {
    return join(this.folder, `${name}.${extension}`);
  }

  load(name: string): unknown {
    const known = this.loaded.get(name);
    if (known) return known.exports;
    const [filename, bytecode] = [this.pathOf(name, "cjs"), this.pathOf(name, "bytecode")];
    const source = readFileSync(filename, "utf8");
    const script = new Script(source, {
      filename,
      cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
    });
    const { nodeRequire } = this;
    const module = { exports: {} };
    const require = (id: string) => {
      if (DEFERRED.includes(id)) return new Proxy({}, { get: (_, key) => Reflect.get(nodeRequire(id) as object, key) });
      return BUNDLED_LIBRARIES.includes(id) ? this.load(id) : nodeRequire(id);
    };
    script.runInThisContext()(module, module.exports, require, filename);
    this.loaded.set(name, { exports: module.exports, script });
    return module.exports;
  }
}
