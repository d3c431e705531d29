import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { compileCatalog, STORED_CATALOG } from "../src/catalog/built-in.ts";
import { assetsOf } from "./browser-assets.ts";
import { builtPage } from "./build-page.ts";
import { licencesOf } from "./licences.ts";

const FOR_NODE: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  // This also writes constants into the code that uses them, which the bundle would otherwise load as variables.
  minifySyntax: true,
  logLevel: "warning",
};

async function bundled(entry: string, options: BuildOptions): Promise<string> {
  return (await build({ ...options, entryPoints: [entry], write: false })).outputFiles[0].text;
}

rmSync("dist", { recursive: true, force: true });

// In a process without tsx, which would take ten seconds to look through the compiler's code.
execFileSync(process.execPath, ["--input-type=module"], {
  input: await bundled("scripts/build-kernels.ts", { ...FOR_NODE, packages: "external" }),
  stdio: ["pipe", "inherit", "inherit"],
});
writeFileSync(`dist/${STORED_CATALOG}`, await compileCatalog());
const report = await assetsOf("src/report/html/browser/main.ts", "src/report/html/styles/main.css");
writeFileSync("dist/report.json", JSON.stringify(report));

// The library, and the command line as `view` needs it: Ink can only be imported.
const { metafile } = await build({
  ...FOR_NODE,
  entryPoints: { index: "src/index.ts", main: "src/cli/main.ts" },
  outdir: "dist",
  splitting: true,
  metafile: true,
  define: { "process.env.NODE_ENV": '"production"' },
  // Libraries that are written as CommonJS require Node's modules.
  banner: {
    js: 'import { createRequire as requireAt } from "node:module"; const require = requireAt(import.meta.url);',
  },
  // Ink loads this only for its own debugging.
  external: ["./devtools.js"],
});
writeFileSync("dist/LICENSES", licencesOf(Object.keys(metafile.inputs)));

// Every other command as one file, which Node loads in half the time. What is imported lazily still starts lazily.
await build({
  ...FOR_NODE,
  entryPoints: { panelscope: "src/cli/bin.ts", main: "src/cli/main.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  minify: true,
  sourcemap: true,
  sourcesContent: false,
  define: { "import.meta.filename": "__filename" },
  external: ["./main.js", "./main.cjs", "*/tui/run.tsx"],
});
chmodSync("dist/panelscope.cjs", 0o755);

writeFileSync("dist/page.html", await builtPage(report));
