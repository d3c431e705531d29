import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { compileCatalog, STORED_CATALOG } from "../src/catalog/catalog.ts";

rmSync("dist", { recursive: true, force: true });

// One bundle starts faster than a hundred modules; splitting keeps what is imported lazily off the start-up path.
await build({
  entryPoints: { panelscope: "src/cli/main.ts", index: "src/index.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
});
chmodSync("dist/panelscope.js", 0o755);

writeFileSync(`dist/${STORED_CATALOG}`, JSON.stringify(await compileCatalog()));
