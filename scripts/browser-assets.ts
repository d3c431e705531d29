import { createHash } from "node:crypto";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import type { ReportAssets } from "../src/report/html/report.ts";

/** A library's licence banner stays with its code. */
export const FOR_BROWSER = {
  bundle: true,
  minify: true,
  legalComments: "eof",
  target: "es2022",
  logLevel: "warning",
} as const;

async function bundled(entry: string): Promise<string> {
  return (await build({ ...FOR_BROWSER, entryPoints: [entry], write: false })).outputFiles[0].text;
}

/** The script and the style sheet that an HTML file carries, with their hashes for its content security policy. */
export async function assetsOf(scriptEntry: string, styleEntry: string): Promise<ReportAssets> {
  const [script, style] = [await bundled(scriptEntry), await bundled(styleEntry)];
  const hashOf = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return { version: manifest.version, script, style, scriptHash: hashOf(script), styleHash: hashOf(style) };
}
