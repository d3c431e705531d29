/** `npm run bench [-- PART...]` prints Markdown tables. Without parts, it runs all but `scale` (2.5 GB of disk) and `page` (Chromium). */
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { isInstalled } from "./measure.ts";
import { comparePeers } from "./peers.ts";
import { measureScale } from "./scale.ts";
import { measureStartUp } from "./start-up.ts";
import { measureVideo } from "./video.ts";
import { measureView } from "./view.ts";

const PARTS: Record<string, (folder: string) => void | Promise<void>> = {
  "start-up": measureStartUp,
  peers: comparePeers,
  video: measureVideo,
  view: measureView,
  page: async (folder) => (await import("./page.ts")).measurePage(folder),
  scale: measureScale,
};

const asked =
  process.argv.length > 2
    ? process.argv.slice(2)
    : Object.keys(PARTS).filter((part) => part !== "scale" && part !== "page");
if (!asked.every((part) => part in PARTS)) {
  console.error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
const missing = ["sigrok-cli", "vcd2fst"].filter((tool) => !isInstalled(tool));
if (missing.length > 0)
  console.log(`Not installed, so not compared: ${missing.join(", ")} (Debian: sigrok-cli, gtkwave)`);

const folder = mkdtempSync(join(tmpdir(), "panelscope-bench-"));
try {
  for (const part of asked) await PARTS[part](folder);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
