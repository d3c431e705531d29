/** Builds the package when npm installs it from a checkout or a git URL. Plain JavaScript, since tsx may be missing. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const npm = (...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });

// For `npm install -g URL`, npm prepares its clone with a second install that inherits -g. That fetches no tools, and puts
// a link to the clone, which is about to be deleted, in place of the package's folder. It would also wreck the
// dependencies that are being unpacked there, so the build bundles them all.
if (!existsSync("node_modules/tsx")) {
  npm(..."ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund".split(" "));
  const target = join(npm("root", "--global").trim(), "panelscope");
  const isClone = basename(process.cwd()).startsWith("git-clone");
  if (isClone && existsSync(target) && realpathSync(target) === realpathSync(".")) {
    unlinkSync(target);
    mkdirSync(target);
  }
}
process.stderr.write(npm("run", "build") + npm("run", "build:types"));
