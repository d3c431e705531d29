import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { BrowserContextOptions, Locator, Page } from "playwright-core";
import { htmlReport, type ReportEntry } from "../../src/report/html/report.ts";
import { save } from "../capture/writers/save.ts";
import { vcd } from "../capture/writers/text.ts";
import { animation, entryOf, faultyBoard } from "../html/entries.ts";
import { pattern } from "../support/firmware.ts";
import { launchChromium } from "./chromium.ts";

const [healthy, faulty] = [await entryOf(animation(1)), await entryOf(faultyBoard())];
const browser = await launchChromium();
after(() => browser.close());

const INKS = { light: { bad: "192,34,42", good: "23,117,60" }, dark: { bad: "255,127,122", good: "85,197,132" } };

/** Opens a report from disk. Whatever `use` does, the page must log nothing and ask for nothing. */
async function withReport(entries: ReportEntry[], options: BrowserContextOptions, use: (page: Page) => Promise<void>) {
  const url = pathToFileURL(save({ "report.html": htmlReport(entries, { strict: false }) })[0]).href;
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  const noise: string[] = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("pageerror", (error) => noise.push(error.message));
  page.on("request", (request) => request.url() === url || noise.push(request.url()));
  try {
    await page.goto(url);
    await use(page);
    assert.deepEqual(noise, []);
  } finally {
    await page.close();
  }
}

/** Waits until a chart holds a bar's worth of pixels of this colour. */
async function untilInked(canvas: Locator, rgb: string): Promise<void> {
  await canvas.scrollIntoViewIfNeeded();
  await canvas.page().waitForFunction(
    ({ drawing, wanted }) => {
      const { width, height } = drawing as HTMLCanvasElement;
      // Chromium logs advice when one canvas is read twice, so each look is at a copy.
      const copy = new OffscreenCanvas(width, height).getContext("2d");
      copy?.drawImage(drawing as HTMLCanvasElement, 0, 0);
      const data = copy?.getImageData(0, 0, width, height).data ?? [];
      let count = 0;
      for (let at = 0; at < data.length; at += 4)
        if (data[at + 3] === 255 && `${data[at]},${data[at + 1]},${data[at + 2]}` === wanted) count++;
      return count > 30;
    },
    { drawing: await canvas.elementHandle(), wanted: rgb },
    { polling: 100 },
  );
}

async function litPixels(page: Page): Promise<boolean[]> {
  return page.locator(".player canvas").evaluate((canvas: HTMLCanvasElement) => {
    const copy = new OffscreenCanvas(128, 64).getContext("2d");
    copy?.drawImage(canvas, 0, 0);
    const data = copy?.getImageData(0, 0, 128, 64).data ?? [];
    return Array.from({ length: 128 * 64 }, (_, at) => data[4 * at + 1] > 100);
  });
}

function isOnScreen(target: Locator): Promise<boolean> {
  return target.evaluate((element) => {
    const { top, height } = element.getBoundingClientRect();
    return height > 0 && top >= 0 && top + height <= innerHeight;
  });
}

async function openReplay(page: Page): Promise<void> {
  await page.getByRole("link", { name: "Replay" }).click();
  await page.getByRole("option").first().waitFor();
}

const rowOf = (page: Page, symbol: string) => page.locator(".timing tbody", { hasText: symbol });
const frameNumber = async (page: Page) => /\d+/.exec(await page.locator(".position").innerText())?.[0];

test("the first screen holds the verdict, the picture and what to change", () =>
  withReport([faulty], {}, async (page) => {
    for (const part of [".verdict", ".pictures img", ".labelled"])
      assert.ok(await isOnScreen(page.locator(part).first()), part);
    assert.equal(await page.locator(".overview img").evaluate((image: HTMLImageElement) => image.naturalWidth), 128);
  }));

for (const colorScheme of ["light", "dark"] as const) {
  test(`the charts are drawn in ${colorScheme} colours, and follow the theme button`, () =>
    withReport([faulty], { colorScheme }, async (page) => {
      for (const chart of [rowOf(page, "tSDS").locator("canvas"), page.locator(".margins canvas")]) {
        await untilInked(chart, INKS[colorScheme].bad);
      }
      await page.getByRole("button", { name: "Light / dark" }).click();
      await untilInked(page.locator(".margins canvas"), INKS[colorScheme === "dark" ? "light" : "dark"].good);
    }));
}

test("a row opens by keyboard, with its histogram and waveform", () =>
  withReport([faulty], {}, async (page) => {
    const row = rowOf(page, "tSCYC");
    assert.equal(await row.locator(".diagram").isVisible(), false);
    await row.getByRole("button").press("Enter");
    assert.equal(await row.getByRole("button").getAttribute("aria-expanded"), "true");
    assert.ok(await row.getByRole("img", { name: "Waveform: tSCYC = 1 µs, limit ≥ 250 ns" }).isVisible());
    await untilInked(row.locator("canvas"), INKS.light.good);
  }));

test("the dimensions are to scale", () =>
  withReport([faulty], {}, async (page) => {
    const length = (kind: string) =>
      rowOf(page, "tSDS")
        .locator(`.${kind} line`)
        .evaluate((line: SVGLineElement) => line.getTotalLength());
    assert.equal(((await length("reading")) / (await length("limit"))).toFixed(2), "0.40");
  }));

test("the scrubber shows each frame's own pixels, and Play runs to the last", () =>
  withReport([faulty], {}, async (page) => {
    await openReplay(page);
    const last = await frameNumber(page);
    assert.deepEqual(await litPixels(page), pattern(128, 64, 2).flat().map(Boolean));
    await page.getByRole("slider").press("ArrowLeft");
    assert.deepEqual(await litPixels(page), pattern(128, 64, 1).flat().map(Boolean));
    assert.match(
      await page.getByRole("option", { selected: true }).innerText(),
      new RegExp(`Frame ${Number(last) - 1}`),
    );
    await page.getByRole("slider").press("Home");
    await page.getByRole("button", { name: "Play" }).click();
    await page.getByText(`Frame ${last} of ${last}`).waitFor();
  }));

test("the search narrows the list, and a command selects its frame", () =>
  withReport([faulty], {}, async (page) => {
    await openReplay(page);
    await page.getByRole("searchbox").fill("contrast");
    assert.equal(await page.getByRole("option").count(), 1);
    await page.getByRole("listbox").press("ArrowDown");
    assert.match(await page.getByRole("option", { selected: true }).innerText(), /81 C0\s+Set contrast: 192/);
    assert.equal(await frameNumber(page), "1");
  }));

test("a finding leads to its place in the list, and back", () =>
  withReport([faulty], {}, async (page) => {
    const finding = page.locator(".finding", { hasText: "command/undefined" });
    await finding.locator("summary").click();
    await finding.locator(".time").click();
    const selected = page.getByRole("option", { selected: true });
    assert.match(await selected.innerText(), /command\/undefined/);
    assert.ok(await isOnScreen(page.getByRole("option", { name: "Undefined opcode" })));
    await finding.evaluate((fold: HTMLDetailsElement) => fold.removeAttribute("open"));
    await page.keyboard.press("Enter");
    assert.ok(await isOnScreen(finding.locator(".labelled")));
  }));

test("the index leads to each capture, whose charts are then drawn", () =>
  withReport([faulty, ...[1, 2, 3, 4].map(() => ({ ...healthy }))], {}, async (page) => {
    await page.locator(".index a").nth(3).click();
    await untilInked(page.locator("#capture-4 .margins canvas"), INKS.light.good);
    await page.locator("#capture-4").getByRole("link", { name: "Index" }).click();
    await page.locator(".index a").nth(2).click();
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    assert.ok(await isOnScreen(page.locator("#capture-3 .verdict")));
  }));

test("nothing is wider than a phone, also with every row open", () =>
  withReport([faulty], { viewport: { width: 360, height: 740 } }, async (page) => {
    for (const button of await page.locator(".timing button").all())
      if ((await button.getAttribute("aria-expanded")) === "false") await button.click();
    await openReplay(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }));

test("without script, the findings and every waveform can be read", () =>
  withReport([faulty], { javaScriptEnabled: false }, async (page) => {
    assert.ok(await page.getByText("Put the data on the bus at least 100 ns").isVisible());
    assert.ok(await rowOf(page, "tSCYC").locator(".diagram").isVisible());
    assert.ok(await page.getByText("need JavaScript").isVisible());
    assert.equal(await page.locator("canvas:visible").count(), 0);
  }));

test("paper gets light charts and open findings, and the screen is restored afterwards", () =>
  withReport([faulty], { colorScheme: "dark" }, async (page) => {
    const closed = page.locator(".finding:not([open])");
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    assert.equal(await closed.count(), 0);
    await untilInked(page.locator(".margins canvas"), INKS.light.bad);
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    assert.equal(await closed.count(), 1);
    await untilInked(page.locator(".margins canvas"), INKS.dark.bad);
  }));

test("markup in a file's or a channel's name stays text", async () => {
  const [name, channel] = ["<i id=x>&amp;.vcd", "</code><i>x"];
  const board = animation(1);
  const wave = board.wave();
  const [file] = save({ [name]: vcd({ ...wave, names: wave.names.with(1, channel) }) });
  await withReport([await entryOf(board, file)], {}, async (page) => {
    assert.ok((await page.locator("h1").innerText()).endsWith(name));
    assert.ok((await page.locator(".flags").innerText()).includes(`mosi=${channel}`));
  });
});
