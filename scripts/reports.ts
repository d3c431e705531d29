/** Rebuilds reports/ from captures/ with the built command. It needs Chromium and tmux. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import type { Browser } from "playwright-core";
import { packagePath } from "../src/node/package-root.ts";
import { writeWhole } from "../src/node/write-whole.ts";
import { launchChromium } from "../test/browser/chromium.ts";
import { smallPng } from "./pictures/small-png.ts";
import { terminalSvg } from "./pictures/terminal-svg.ts";

const TOO_FAST = ["captures/waveshare-spi4-too-fast.csv.gz", "--module", "waveshare-sh1107"];
const WRONG_DRIVER = ["captures/sh1106-i2c-wrong-driver.vcd.gz", "--module", "sh1106-128x64"];
const WEATHER = ["captures/ssd1306-i2c-weather.vcd.gz", "--module", "ssd1306-128x64"];
const ANIMATION = ["captures/palm-spi3-animation.sr", "--module", "palm-sh1106"];
const BYTE_ORDER = ["captures/st7735-spi4-byte-order.sr"];
/** Wide enough for two pictures side by side. */
const COLUMNS = 136;
const VIEW_ROWS = 44;
const DEVICE_SCALE = 2;

const { NO_COLOR: _unwanted, ...inherited } = process.env;
const env = { ...inherited, FORCE_COLOR: "3", LC_ALL: "C.UTF-8", COLUMNS: String(COLUMNS) };

function panelscope(...args: string[]): string[] {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["dist/panelscope.cjs", ...args], {
    encoding: "utf8",
    env,
  });
  if (status !== 0 && status !== 1) throw new Error(`panelscope ${args.join(" ")} failed:\n${stderr}`);
  return stdout.trimEnd().split("\n");
}

/** The command, and its output from the pictures on. */
function checkScreen(capture: string[]): string[] {
  const args = ["check", ...capture, "--no-config"];
  const lines = panelscope(...args);
  const pictures = lines.findIndex((line) => line.includes("As shown"));
  return [`$ panelscope ${args.join(" ")}`, "  …", ...lines.slice(pictures)];
}

/** The terminal UI's screen, from a tmux server that lives for this alone. */
async function viewScreen(): Promise<string[]> {
  const server = ["-L", `panelscope-reports-${process.pid}`, "-f", "/dev/null", "-u"];
  const tmux = (...args: string[]) => execFileSync("tmux", [...server, ...args], { encoding: "utf8", env });
  const size = ["-x", String(COLUMNS), "-y", String(VIEW_ROWS)];
  tmux("new-session", "-d", ...size, process.execPath, "dist/panelscope.cjs", "view", ...WEATHER);
  try {
    for (let tries = 0, before = ""; tries < 60; tries++) {
      await sleep(1000);
      const screen = tmux("capture-pane", "-e", "-N", "-p");
      if (screen === before && stripVTControlCharacters(screen).includes("Findings"))
        return screen.trimEnd().split("\n");
      before = screen;
    }
    throw new Error("panelscope view did not show its findings within a minute.");
  } finally {
    tmux("kill-server");
  }
}

async function photographTerminal(browser: Browser, lines: string[], path: string): Promise<void> {
  const page = await browser.newPage({ deviceScaleFactor: DEVICE_SCALE });
  await page.setContent(terminalSvg(lines, COLUMNS));
  writeWhole(path, smallPng(await page.locator("svg").screenshot()));
}

/** From the top to the second row below the open one. */
async function photographReport(browser: Browser, report: string, path: string): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 1120, height: 1400 }, deviceScaleFactor: DEVICE_SCALE });
  await page.goto(pathToFileURL(report).href);
  const lastRow = page.locator(".timing tbody:has([aria-expanded=true]) + tbody + tbody");
  await page.locator(".evidence:not(.closed) canvas[width]").waitFor();
  const height = await lastRow.evaluate((row) => Math.ceil(row.getBoundingClientRect().bottom));
  writeWhole(path, smallPng(await page.screenshot({ clip: { x: 0, y: 0, width: 1120, height } })));
}

/** The pictures and the findings of a report that is not kept. */
async function photographOverview(browser: Browser, capture: string[], path: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "panelscope-reports-"));
  try {
    const report = join(folder, "report.html");
    panelscope("check", ...capture, "--no-config", "--html", report);
    const page = await browser.newPage({ viewport: { width: 1120, height: 900 } });
    await page.goto(pathToFileURL(report).href);
    const [top, bottom] = await Promise.all([".verdict", ".overview"].map((part) => page.locator(part).boundingBox()));
    if (!top || !bottom) throw new Error("The report shows no verdict, or no overview.");
    const y = top.y - 12;
    writeWhole(
      path,
      await page.screenshot({ clip: { x: 0, y, width: 1120, height: bottom.y + bottom.height + 12 - y } }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

process.chdir(packagePath());
panelscope("check", ...TOO_FAST, "--no-config", "--html", "reports/sample.html");
panelscope("render", ...ANIMATION, "--output", "reports/animation.gif");
const browser = await launchChromium("--disable-lcd-text");
try {
  await photographReport(browser, "reports/sample.html", "reports/report.png");
  await photographTerminal(browser, checkScreen(WRONG_DRIVER), "reports/check.png");
  await photographOverview(browser, BYTE_ORDER, "reports/colour.png");
  await photographTerminal(browser, await viewScreen(), "reports/view.png");
} finally {
  await browser.close();
}
