/** Runs the tests whose names end as the argument says. Neither cmd nor Node 20 expands a pattern. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";

const [ending, ...flags] = process.argv.slice(2);
const names = readdirSync("test", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(ending));
const files = names.sort().map((name) => join("test", name));
process.exitCode =
  spawnSync(process.execPath, ["--import", "tsx", "--test", ...flags, ...files], { stdio: "inherit" }).status ?? 1;
