import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { compileCatalog, STORED_CATALOG } from "../src/catalog/built-in.ts";
import type { ReportAssets } from "../src/report/html/report.ts";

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

/** The script and the style sheet that every HTML report carries. chart.js's licence banner stays with its code. */
async function reportAssets(): Promise<ReportAssets> {
  const options = { bundle: true, minify: true, legalComments: "eof", target: "es2022", logLevel: "warning" } as const;
  const script = await bundled("src/report/html/browser/main.ts", options);
  const style = await bundled("src/report/html/styles/main.css", options);
  const hashOf = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return { version: manifest.version, script, style, scriptHash: hashOf(script), styleHash: hashOf(style) };
}

/** The licence of each package that one of `files` belongs to. */
function licencesOf(files: string[]): string {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const { name, license, main } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = readFileSync(`${folder}/${file ?? main}`, "utf8");
    // Without a file for it, the notice heads the code.
    return `${name} (${license ?? "see below"})\n\n${file ? text : (/^(\/\/.*\n)+|^\/\*[\s\S]*?\*\//.exec(text)?.[0] ?? "")}`;
  });
  return texts.join("\n\n");
}

rmSync("dist", { recursive: true, force: true });

// In a process without tsx, which would take ten seconds to look through the compiler's code.
execFileSync(process.execPath, ["--input-type=module"], {
  input: await bundled("scripts/build-kernels.ts", { ...FOR_NODE, packages: "external" }),
  stdio: ["pipe", "inherit", "inherit"],
});
writeFileSync(`dist/${STORED_CATALOG}`, await compileCatalog());
writeFileSync("dist/report.json", JSON.stringify(await reportAssets()));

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
