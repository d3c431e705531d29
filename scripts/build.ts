import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { types } from "node:util";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { compileCatalog, STORED_CATALOG } from "../src/catalog/built-in.ts";
import { BUNDLE_WRAPPER, BUNDLED_LIBRARIES, COMMANDS } from "../src/cli/cached-bundle.ts";

const FOR_NODE: BuildOptions = {
  bundle: true,
  packages: "external",
  platform: "node",
  target: "node20",
  // This also writes constants into the code that uses them, which the bundle would otherwise load as variables.
  minifySyntax: true,
  logLevel: "warning",
};

/** Leaves an import out of a bundle, to be found at `path` when it runs. */
function leftOut(filter: RegExp, path: string): Plugin {
  return { name: "left-out", setup: (builder) => builder.onResolve({ filter }, () => ({ path, external: true })) };
}

/** Bundles of these libraries export only the names that `user` reads as a property somewhere, and so lose the rest. */
function usedPartsOf(libraries: string[], user: string): Plugin {
  const properties = new Set(user.match(/(?<=\.)\w+/g));
  return {
    name: "used-parts",
    setup(builder) {
      builder.onResolve({ filter: /./ }, ({ kind, path }) =>
        kind === "entry-point" && libraries.includes(path) ? { path, namespace: "used-parts" } : undefined,
      );
      builder.onLoad({ filter: /./, namespace: "used-parts" }, async ({ path }) => {
        const exported = Object.entries(await import(path)).filter(
          ([, value]) => !types.isModuleNamespaceObject(value),
        );
        const names = exported.map(([name]) => name).filter((name) => properties.has(name));
        return { contents: `export { ${names.join(", ")} } from "${path}";`, resolveDir: "." };
      });
    },
  };
}

/** The licence of each package that one of `files` belongs to. */
function licencesOf(files: string[]): string {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/[^/]+/.exec(file) ?? []));
  const texts = [...folders].map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name)) ?? "LICENSE";
    return `${basename(folder)}\n\n${readFileSync(join(folder, licence), "utf8")}`;
  });
  return texts.join("\n\n");
}

/** Node reads ASCII in half the time. What esbuild leaves unescaped is in patterns and templates. */
function inAscii(text: string): string {
  return text.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

rmSync("dist", { recursive: true, force: true });

// In a process without tsx, which would take ten seconds to look through the compiler's code.
const { outputFiles } = await build({
  ...FOR_NODE,
  entryPoints: ["scripts/build-kernels.ts"],
  format: "esm",
  write: false,
});
execFileSync(process.execPath, ["--input-type=module"], {
  input: outputFiles[0].text,
  stdio: ["pipe", "inherit", "inherit"],
});

// The library, and the command line as `view` needs it.
await build({
  ...FOR_NODE,
  entryPoints: { index: "src/index.ts", main: "src/cli/main.ts" },
  outdir: "dist",
  format: "esm",
  splitting: true,
});

// Every other command, as one script: Node's module loader costs more than a small capture does.
const {
  outputFiles: [commands],
} = await build({
  ...FOR_NODE,
  ...BUNDLE_WRAPPER,
  entryPoints: ["src/cli/main.ts"],
  write: false,
  format: "cjs",
  minifyWhitespace: true,
  supported: { "dynamic-import": false },
  define: { "import.meta.filename": "__filename" },
  plugins: [leftOut(/\/tui\/run\.tsx$/, "./main.js")],
});

const { metafile } = await build({
  ...FOR_NODE,
  ...BUNDLE_WRAPPER,
  entryPoints: BUNDLED_LIBRARIES.map((name) => ({ in: name, out: name })),
  plugins: [usedPartsOf(["diff", "zod"], commands.text)],
  alias: { fflate: "./scripts/fflate-on-zlib.ts" },
  outdir: "dist/bundles",
  outExtension: { ".js": ".cjs" },
  packages: "bundle",
  format: "cjs",
  minify: true,
  metafile: true,
});
writeFileSync(`dist/bundles/${COMMANDS}.cjs`, inAscii(commands.text));
writeFileSync("dist/bundles/LICENSES", licencesOf(Object.keys(metafile.inputs)));

await build({
  ...FOR_NODE,
  entryPoints: ["src/cli/bin.ts"],
  outfile: "dist/panelscope.cjs",
  format: "cjs",
  plugins: [leftOut(/^\.\/main\.ts$/, "./main.js")],
});
chmodSync("dist/panelscope.cjs", 0o755);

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

writeFileSync(`dist/${STORED_CATALOG}`, await compileCatalog());
execFileSync(process.execPath, ["--import", "tsx", "scripts/keep-bytecode.ts"], {
  stdio: ["ignore", "ignore", "inherit"],
});
