/** Uses the built page as a person would: from disk, with the network off. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { packagePath } from "../../src/node/package-root.ts";
import { save } from "../capture/writers/save.ts";

export function panelscope(cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, [packagePath("dist/panelscope.cjs"), ...args], { cwd, encoding: "utf8" });
}

/** What the command writes to the file that its last flag takes. */
export function written(cwd: string, name: string, ...args: string[]): Buffer {
  const output = join(dirname(save({ unused: "" })[0]), name);
  const { status, stderr } = panelscope(cwd, ...args, output);
  assert.notEqual(status, 2, stderr);
  return readFileSync(output);
}

export const PAGE_FILE = save({ "page.html": written(".", "page.html", "page", "-o") })[0];

/** Whatever `use` does, the page must log no error and ask for nothing. */
export async function withPage(
  browser: Browser,
  use: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
  url = pathToFileURL(PAGE_FILE).href,
): Promise<void> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, offline: true, ...options });
  const page = await context.newPage();
  const noise: string[] = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("pageerror", (error) => noise.push(error.message));
  context.on(
    "request",
    (request) => request.url() === url || /^blob:/.test(request.url()) || noise.push(request.url()),
  );
  try {
    await page.goto(url);
    await use(page);
    assert.deepEqual(noise, []);
  } finally {
    await context.close();
  }
}

/** Does something that starts a check, and waits until its outcome is on show. */
export async function settled(page: Page, action: () => Promise<unknown>): Promise<void> {
  await page.evaluate(`{
    window.hasWorked = false;
    document.querySelector("dialog").addEventListener("close", () => { window.hasWorked = true }, { once: true });
  }`);
  await action();
  await page.waitForFunction(
    () => "hasWorked" in window && window.hasWorked && !document.querySelector("dialog[open], iframe:not(.ready)"),
    undefined,
    { timeout: 120_000 },
  );
}

/** A drag from the desktop, which may hold folders. */
export async function dragIn(page: Page, files: string[], at = { x: 200, y: 300 }): Promise<void> {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", { type, ...at, data: { items: [], files, dragOperationsMask: 1 } });
}

export const drop = (page: Page, files: string[]) => settled(page, () => dragIn(page, files));

export const press = (page: Page, name: string | RegExp) =>
  settled(page, () => page.getByRole("button", { name }).first().click());

export async function saved(page: Page, what: "report" | "PNG" | "GIF"): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: `Save ${what}` }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The page's report is, byte for byte, that of `panelscope check ARGS` in that folder. */
export async function assertSameReport(page: Page, cwd: string, ...args: string[]): Promise<void> {
  const wanted = written(cwd, "report.html", "check", ...args, "--no-config", "--html").toString();
  const report = (await saved(page, "report")).bytes.toString();
  let at = 0;
  while (at < wanted.length && report[at] === wanted[at]) at++;
  assert.equal(report.slice(Math.max(0, at - 80), at + 200), wanted.slice(Math.max(0, at - 80), at + 200));
}
