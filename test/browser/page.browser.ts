/** The page against the command. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { after, test } from "node:test";
import { writeCapture } from "../../bench/captures.ts";
import { packagePath } from "../../src/node/package-root.ts";
import { WRITERS } from "../capture/writers/index.ts";
import { save } from "../capture/writers/save.ts";
import { logic2Csv, vcd } from "../capture/writers/text.ts";
import { Board, commands } from "../support/board.ts";
import { pages, pattern } from "../support/firmware.ts";
import { launchChromium } from "./chromium.ts";
import {
  assertSameReport,
  dragIn,
  drop,
  PAGE_FILE,
  panelscope,
  press,
  saved,
  settled,
  withPage,
  written,
} from "./page-driver.ts";

const browser = await launchChromium();
after(() => browser.close());

const CAPTURES = packagePath("captures");
const WEATHER = "ssd1306-i2c-weather.vcd.gz";
const sample = (name: string) => [join(CAPTURES, name)];
const report = (page) => page.frameLocator("iframe");
const problem = (page) => page.locator("#problem-text p").allTextContents();
const complaint = (cwd, ...args) =>
  panelscope(cwd, "check", ...args)
    .stderr.replace(/^panelscope: /, "")
    .trimEnd()
    .split("\n");

const SET_UP = commands("AE A8 3F DA 12 8D 14 A1 C8 81 7F");
const lit = (bus, picture = pattern(128, 64)) => new Board(bus).send(SET_UP).send(pages(picture)).send(commands("AF"));

test("it is under 2 MB", () => assert(readFileSync(PAGE_FILE).length < 2e6));

test("page writes only an HTML file", () => {
  const [capture] = save({ "capture.sr": "mine" });
  const { status, stderr } = panelscope(".", "page", "-o", capture);
  assert.deepEqual([status, readFileSync(capture, "utf8")], [2, "mine"]);
  assert.match(stderr, /End the name in \.html/);
});

test("every sample capture gives the command's report", (t) =>
  withPage(browser, async (page) => {
    const names = readdirSync(CAPTURES).filter((name) => /\.(sr|gz|log|vcd|csv|sal|dsl)$/.test(name));
    assert(names.length > 12);
    for (const name of names)
      await t.test(name, async () => {
        await drop(page, sample(name));
        await assertSameReport(page, CAPTURES, name);
      });
  }));

test("every built-in sample opens, as the command has it", () =>
  withPage(browser, async (page) => {
    const cards = await page.locator("#samples li").all();
    assert(cards.length >= 4);
    for (const card of cards) {
      const [file, module] = [await card.getAttribute("data-file"), await card.getAttribute("data-module")];
      await settled(page, () => card.getByRole("button").click());
      await assertSameReport(page, CAPTURES, file, ...(module ? ["--module", module] : []));
      await page.getByRole("button", { name: "Check another capture" }).click();
    }
  }));

test("the PNG and the GIF are those of render", () =>
  withPage(browser, async (page) => {
    for (const name of ["palm-spi3-animation.sr", "st7735-spi4-forecast.sr"]) {
      await drop(page, sample(name));
      const gif = await saved(page, "GIF");
      assert.equal(gif.name, name.replace(".sr", ".gif"));
      assert(gif.bytes.equals(written(CAPTURES, "a.gif", "render", name, "--no-config", "-o")));
    }
    await drop(page, sample(WEATHER));
    const png = await saved(page, "PNG");
    assert.equal(png.name, "ssd1306-i2c-weather.png");
    assert(png.bytes.equals(written(CAPTURES, "a.png", "render", WEATHER, "--no-config", "-o")));
  }));

test("the parts of one capture are merged, whether chosen or in a dropped folder", () =>
  withPage(browser, async (page) => {
    const parts = save(WRITERS["Logic 2 binary, version 0"](lit("i2c").wave(10e6)));
    const [folder, names] = [dirname(parts[0]), parts.map((part) => basename(part))];
    await settled(page, () => page.locator("#files").setInputFiles(parts));
    await assertSameReport(page, folder, ...names);
    writeFileSync(join(folder, "notes.md"), "Not a capture");
    await drop(page, [folder]);
    await assertSameReport(page, dirname(folder), ...names.map((name) => `${basename(folder)}/${name}`));
  }));

test("separate captures are offered one at a time", () =>
  withPage(browser, async (page) => {
    await drop(page, [...sample(WEATHER), ...sample("zjy018-i2c-meter.sr")]);
    await assertSameReport(page, CAPTURES, WEATHER);
    await press(page, "zjy018-i2c-meter.sr");
    await assertSameReport(page, CAPTURES, "zjy018-i2c-meter.sr");
  }));

test("a pasted bus log is checked, and a bad line is named", () =>
  withPage(browser, async (page) => {
    const check = async (log) => {
      await page.getByRole("textbox").fill(log);
      await press(page, "Check the log");
      return dirname(save({ "pasted.log": log })[0]);
    };
    await page.getByText("Paste a bus log").click();
    const folder = await check("C ae 8d 14\nD 01 0g\n");
    assert.match((await problem(page))[0], /^pasted\.log, line 2/);
    assert.deepEqual(await problem(page), complaint(folder, "pasted.log"));
    await page.goBack();
    await assertSameReport(page, await check("C ae 8d 14 af\nD 01 02\n"), "pasted.log");
  }));

test("a symptom gives the report of --symptom, and can be taken back", () =>
  withPage(browser, async (page) => {
    await drop(page, sample(WEATHER));
    await press(page, /^Dim/);
    await assertSameReport(page, CAPTURES, WEATHER, "--symptom", "dim");
    await page.getByText("What does your display show?").click();
    await press(page, "None of these");
    await assertSameReport(page, CAPTURES, WEATHER);
  }));

test("the look-alike that is clicked is the first finding", () =>
  withPage(browser, async (page) => {
    await drop(page, sample(WEATHER));
    const captions = await page.locator("#look-alikes small").allTextContents();
    assert(captions.length > 2 && captions.some((caption) => caption.includes("SH1106")));
    for (const [at, caption] of captions.entries()) {
      if (at > 0) await page.getByText("What does your display show?").click();
      await settled(page, () => page.locator("#look-alikes").getByText(caption, { exact: true }).click());
      const first = await report(page).locator(".finding > p").first().textContent();
      assert(first.includes(caption.replace(/^On /, "")), `${caption}: ${first}`);
    }
  }));

test("the module, VDD and a role are corrected in place", () =>
  withPage(browser, async (page) => {
    await drop(page, sample(WEATHER));
    await page.getByRole("heading", { name: "Module, VDD and wiring" }).click();
    await page.locator("#module").selectOption("sh1106-128x64");
    await page.getByLabel("VDD in volts").fill("much");
    assert.equal(await page.locator("#vdd").evaluate((field) => field.validationMessage), "Write volts, such as 3.3.");
    await page.getByLabel("VDD in volts").fill("5");
    await page.locator("[name=res]").selectOption("Not probed");
    await press(page, "Check again");
    const flags = [WEATHER, "--module", "sh1106-128x64", "--bus", "i2c", "--map", "res=none", "--no-config", "--vdd"];
    assert.deepEqual(await problem(page), complaint(CAPTURES, ...flags, "5"));
    await page.getByLabel("VDD in volts").fill("1v8");
    await press(page, "Check again");
    await assertSameReport(page, CAPTURES, ...flags, "1.8");
    assert.match(await page.title(), /^FAIL/);
  }));

test("an unknown chip opens the two files that describe one, and they work as printed", () =>
  withPage(browser, async (page) => {
    const paper = "C 12\nC 01\nD 27 01 00\nC 11\nD 03\nC 44\nD 00 0f\nC 24\nD ff ff\nC 22\nD f7\nC 20\n";
    await drop(page, save({ "paper.log": paper }));
    assert.doesNotMatch(await page.locator("#glance-fix").innerText(), /docs\/|decode/);
    const [module, controller] = await page.locator("#own-files[open] pre").allTextContents();
    const files = save({
      "my-panel.yaml": module.replace("ssd1306", "my-chip.yaml"),
      "my-chip.yaml": controller,
      "wide.log": "C ae b0 00 04 11\nD ff ff\nC af\n",
    });
    await drop(page, files);
    assert.match(await report(page).locator(".facts").innerText(), /WIDE1/);
  }));

test("a module file can be dropped with the capture", () =>
  withPage(browser, async (page) => {
    const files = save({
      "mine.yaml": "version: 1\nid: mine\nextends: sh1106-128x64\n",
      "board.vcd": vcd(lit("i2c").wave(10e6)),
    });
    await drop(page, files);
    await assertSameReport(page, dirname(files[0]), "board.vcd", "--module", "mine.yaml");
  }));

test("ambiguous wiring is a choice", () =>
  withPage(browser, async (page) => {
    const [wave, twin] = ["11", "22"].map((last) =>
      new Board("spi4").send(commands(`AE A8 3F D5 80 81 ${last}`)).wave(10e6),
    );
    const levelAt = ({ rows }, sample) => rows.findLast(([at]) => at <= sample)[1];
    const samples = [...new Set([...wave.rows, ...twin.rows].map(([at]) => at))].sort((a, b) => a - b);
    const rows = samples.map((at) => [at, levelAt(wave, at) | ((levelAt(twin, at) & 2) << 3)]);
    const [file] = save({ "twins.csv": logic2Csv({ ...wave, names: ["P", "Q", "R", "S", "T"], rows }) });
    await drop(page, [file]);
    assert(await page.locator("#problem").isHidden());
    const flags = complaint(dirname(file), "twins.csv").find((line) => line.includes("mosi=T"));
    await press(page, /MOSI on T/);
    await assertSameReport(page, dirname(file), "twins.csv", ...flags.trim().split(" "));
  }));

test("bad input gets the command's message", () =>
  withPage(browser, async (page) => {
    const session = readFileSync(sample("zjy018-i2c-meter.sr")[0]);
    const files = save({
      "empty.vcd": "",
      "photo.png": readFileSync(join(CAPTURES, "expected/zjy018-i2c-meter.png")),
      "cut.sr": session.subarray(0, 900),
      "quiet.csv": "Time [s],A,B\n0,0,0\n1,1,0\n",
    });
    for (const file of files) {
      await drop(page, [file]);
      assert.match((await problem(page))[0], new RegExp(`^${basename(file)}`));
      assert.deepEqual(await problem(page), complaint(dirname(file), basename(file)));
    }
  }));

test("a file that was saved again since it was dropped is asked for again", () =>
  withPage(browser, async (page) => {
    const [file] = save({ "bus.log": "C ae 8d 14 af\nD 01 02\n" });
    await drop(page, [file]);
    writeFileSync(file, "C ae\n");
    await press(page, /^Dark/);
    assert.match((await problem(page)).join(" "), /changed or moved.*Choose it again/);
  }));

test("names from a file stay text", () =>
  withPage(browser, async (page) => {
    const [name, channel] = ["<img src=x onerror=alert(1)>\u202e.csv", "<i>clock</i>"];
    await drop(page, save({ [name]: logic2Csv({ ...lit("i2c").wave(10e6), names: [channel, "</select><u>"] }) }));
    assert.equal(await page.locator("#capture-name").textContent(), "<img src=x onerror=alert(1)>\\u202E.csv");
    assert.match(await page.locator("#used").textContent(), /SCL on <i>clock<\/i>, SDA on <\/select><u>/);
    assert.equal(await page.locator("i, u, img[src=x]").count(), 0);
    assert.equal(await report(page).locator("u, img[src=x]").count(), 0);
  }));

test("a long read shows progress, and cancelling it leaves the page as it was", () =>
  withPage(browser, async (page) => {
    const [long] = save({ "long.vcd": "" });
    writeCapture(long, "vcd", { bus: "i2c", edges: 8e6 });
    await drop(page, sample(WEATHER));
    await dragIn(page, [long]);
    // From inside the page, which could not do this if it were busy.
    await page.waitForFunction(() => {
      const isUnderWay = document.querySelector("progress").position > 0;
      if (isUnderWay) document.querySelector("#cancel").click();
      return isUnderWay;
    });
    await page.locator("dialog").waitFor({ state: "hidden" });
    assert.equal(await page.locator("#capture-name").textContent(), WEATHER);
    await press(page, /^Dim/);
    await assertSameReport(page, CAPTURES, WEATHER, "--symptom", "dim");
  }));

test("it works by keyboard alone", () =>
  withPage(browser, async (page) => {
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    const tabTo = async (text) => {
      for (let presses = 0; !(await focused()).startsWith(text); presses++) {
        assert(presses < 40, `${text} cannot be reached`);
        await page.keyboard.press("Tab");
      }
    };
    page.on("filechooser", (chooser) => chooser.setFiles(sample(WEATHER)));
    await tabTo("Choose a capture");
    await settled(page, () => page.keyboard.press("Enter"));
    assert.equal(await focused(), WEATHER);
    await tabTo("Shifted");
    await settled(page, () => page.keyboard.press("Space"));
    assert.equal(await focused(), "Report");
    await tabTo("Save report");
    await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  }));

test("the report's links, player and charts work inside the page", () =>
  withPage(browser, async (page) => {
    await drop(page, sample("palm-spi3-animation.sr"));
    await report(page).getByRole("link", { name: "Replay" }).click();
    const slider = report(page).getByRole("slider");
    await report(page).locator(".commands").getByText("Display on").first().waitFor({ state: "attached" });
    const { y } = await slider.boundingBox();
    assert(y > 0 && y < 800, `the player is at ${y}`);
    await drop(page, sample(WEATHER));
    assert.equal(await page.locator("#capture-name").textContent(), WEATHER);
    await report(page).getByRole("link", { name: "Timing", exact: true }).click();
    await page.getByRole("button", { name: "Check another capture" }).click();
    await page.getByRole("button", { name: "Choose a capture" }).waitFor();
  }));

test("nothing is wider than a phone, in light and in dark", async () => {
  for (const [colorScheme, paper] of [
    ["light", "rgb(255, 255, 255)"],
    ["dark", "rgb(17, 20, 24)"],
  ]) {
    const phone = { colorScheme, viewport: { width: 360, height: 740 }, hasTouch: true };
    const look = async (page) => {
      const assertFits = async () => {
        await page.locator("details").evaluateAll((folds) => folds.map((fold) => fold.setAttribute("open", "")));
        for (const frame of page.frames()) {
          const [excess, background] = await frame.evaluate(() => [
            document.documentElement.scrollWidth - innerWidth,
            getComputedStyle(document.body).backgroundColor,
          ]);
          assert.deepEqual([excess, background], [0, paper]);
        }
      };
      await assertFits();
      await drop(page, sample(WEATHER));
      await assertFits();
    };
    await withPage(browser, look, phone);
  }
});

test("it works from a static host, and neither it, its worker nor its report can reach even that host", async () => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(200, { "content-type": "text/html", "access-control-allow-origin": "*" });
    response.end(readFileSync(PAGE_FILE));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const host = `http://127.0.0.1:${server.address().port}`;
  const page = await browser.newPage();
  try {
    await page.goto(`${host}/tools/`);
    await drop(page, sample(WEATHER));
    await assertSameReport(page, CAPTURES, WEATHER);
    const places = [...page.frames(), ...page.workers()];
    assert.equal(places.length, 3);
    for (const place of places)
      assert.equal(await place.evaluate(`fetch("${host}/out").then(() => "sent", () => "refused")`), "refused");
    assert.deepEqual(asked, ["/tools/"]);
  } finally {
    await page.close();
    server.close();
  }
});
