/** The page against the command, on the capture that CAPTURE names or on a DSView session, and its memory on a long VCD. */
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { launchChromium } from "../test/browser/chromium.ts";
import { drop, PAGE_FILE, withPage } from "../test/browser/page-driver.ts";
import { writeCapture } from "./captures.ts";
import { bestSeconds, PANELSCOPE, peakMegabytes, printHeading, printRow } from "./measure.ts";

const ROUNDS = 5;
const VCD_BYTES = 200e6;

/** Linux only. */
async function peakOfRenderers(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  return Math.max(...renderers.map(({ id }) => peakMegabytes(readFileSync(`/proc/${id}/status`, "utf8"))));
}

/** In a new browser, from the drop until the report is on show. */
async function dropped(path: string): Promise<{ seconds: number; idle: number; peak: number }> {
  const browser = await launchChromium();
  const measured = { seconds: 0, idle: 0, peak: 0 };
  await withPage(browser, async (page) => {
    // A person takes at least this long to find the file.
    await page.waitForTimeout(1000);
    measured.idle = await peakOfRenderers(browser);
    const start = performance.now();
    await drop(page, [path]);
    measured.seconds = (performance.now() - start) / 1000;
    if ((await page.locator("iframe").count()) !== 1) throw new Error(`${path} gave no report`);
    measured.peak = await peakOfRenderers(browser);
  }).finally(() => browser.close());
  return measured;
}

export async function measurePage(folder: string): Promise<void> {
  const [session, long] = [process.env.CAPTURE ?? join(folder, "session.dsl"), join(folder, "long.vcd")];
  if (!process.env.CAPTURE) writeCapture(session, "dsl", { bus: "spi4", edges: 20e6 });
  writeCapture(long, "vcd", { bus: "spi4", edges: 19e6 });
  if (statSync(long).size < VCD_BYTES) throw new Error(`${long} has only ${statSync(long).size} bytes`);

  const title = `The page, ${Math.round(statSync(PAGE_FILE).size / 1000)} kB`;
  printHeading(title, "Capture", "MB", "check, s", "check --html, s", "Page, s", "Idle tab, MB", "Peak, MB");
  for (const path of [session, long]) {
    const commands = [[], ["--html", join(folder, "report.html")]].map((flags) => ({
      command: [...PANELSCOPE, "check", path, ...flags],
      accepted: [0, 1],
    }));
    const rounds: { times: number[]; idle: number; peak: number }[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const { seconds, idle, peak } = await dropped(path);
      rounds.push({ times: [...bestSeconds(commands, 1), seconds], idle, peak });
    }
    const best = [0, 1, 2].map((at) => Math.min(...rounds.map(({ times }) => times[at])).toFixed(2));
    const [idle, peak] = (["idle", "peak"] as const).map((key) => Math.max(...rounds.map((each) => each[key])));
    printRow(path.replace(/.*[/\\]/, ""), (statSync(path).size / 1e6).toFixed(1), ...best, idle, peak);
  }
}
