import { readdirSync } from "node:fs";
import { build } from "esbuild";
import { packagePath } from "../../src/node/package-root.ts";

const CORE = [
  "support",
  "capture",
  "bus",
  "controller",
  "catalog",
  "identify",
  "rules",
  "diagnose",
  "analysis",
  "report",
];

export const CORE_FILES = CORE.flatMap((folder) =>
  readdirSync(packagePath("src", folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `./src/${folder}/${name.replaceAll("\\", "/")}`),
);

/** Bundles a script whose imports are relative to the package. An import of Node's fails it. */
export async function bundledForBrowser(contents: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: packagePath() },
    bundle: true,
    platform: "browser",
    write: false,
    logLevel: "silent",
  });
  return outputFiles[0].text;
}
