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

// The script and the style sheet that every HTML report carries. chart.js's licence banner stays with its code.
await build({
  entryPoints: { script: "src/report/html/browser/main.ts", style: "src/report/html/styles/main.css" },
  outdir: "dist/html",
  bundle: true,
  minify: true,
  legalComments: "eof",
  format: "iife",
  target: "es2022",
  logLevel: "warning",
});

writeFileSync(`dist/${STORED_CATALOG}`, JSON.stringify(await compileCatalog()));
