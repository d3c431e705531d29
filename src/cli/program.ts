import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import { ROTATIONS } from "../controller/picture.ts";
import { packagePath } from "../node/package-root.ts";
import { parseSeconds } from "../support/units.ts";
import { parsedBy, withCaptureFlags, withSymptom } from "./capture-flags.ts";
import { tell } from "./output.ts";
import { withWildcards } from "./wildcards.ts";

const CAPTURE = "a capture, the files that make up one, or - for standard input";

/** In "--html --strict" the name was forgotten. */
const fileName = parsedBy((text) => (text.startsWith("-") ? undefined : text), "Write the name of a file.");

function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).default(choices[0]);
}

function rotateOption(): Option {
  return choice("--rotate <degrees>", "turn the picture clockwise", ROTATIONS.map(String));
}

/** Each command's code is loaded only when it runs. `done` is given its exit status. */
export function createProgram(done: (status: number) => void): Command {
  const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  const program = new Command("panelscope")
    .description("Says what a small display showed, what is wrong and what to change, from a capture of its bus.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text) => tell(text.trimEnd().replace(/^error:/, "panelscope:")) })
    .showHelpAfterError("Add --help to see the options.")
    .addHelpText(
      "after",
      "\nStart with: panelscope check capture.sr\nExit status: 0 no error, 1 an error was found, 2 it could not run.",
    );

  withCaptureFlags(
    withSymptom(program.command("check"))
      .description("show the picture, what is wrong, and the verdict")
      .argument("<captures...>", "captures or folders; - for standard input", withWildcards)
      .addOption(choice("--format <format>", "the output", ["text", "json", "junit", "github"]))
      .option("--html <file>", "also write a report that opens in a browser", fileName)
      .option("--junit <file>", "also write JUnit XML", fileName)
      .addOption(rotateOption())
      .option("-v, --verbose", "also the timing and power tables, and every finding in full")
      .option("--strict", "also fail on a warning or an inconclusive row")
      .option("--update", "write the expected pictures that panelscope.yaml names"),
  ).action(async (paths, flags) => done(await (await import("./commands/check.ts")).check(paths, flags)));

  withCaptureFlags(
    program
      .command("decode")
      .description("list the commands, or the bus traffic")
      .argument("<capture...>", CAPTURE, withWildcards)
      .addOption(choice("--layer <layer>", "what to list", ["commands", "bus"]))
      .addOption(
        choice("--format <format>", "the output; c is the set-up as an array", ["text", "jsonl", "csv", "bytes", "c"]),
      ),
  ).action(async (files, flags) => done(await (await import("./commands/decode.ts")).decode(files, flags)));

  withCaptureFlags(
    program
      .command("render")
      .description("draw the glass as a PNG, or all its frames as a GIF")
      .argument("<capture...>", CAPTURE, withWildcards)
      .requiredOption("-o, --output <file>", "a .png or .gif file")
      .option(
        "--at <time>",
        "a moment on the file's time axis, such as 1.25s",
        parsedBy(parseSeconds, "Write a time such as 1.25s or 40ms."),
      )
      .option("--plain", "one pixel per pixel, in the values that the chip drives")
      .option("--ram", "all of RAM instead of the glass")
      .addOption(rotateOption()),
  ).action(async (files, flags) => done(await (await import("./commands/render.ts")).render(files, flags)));

  withCaptureFlags(
    withSymptom(program.command("view"))
      .description("explore the picture, the findings, the commands and the waveform")
      .argument("<capture...>", CAPTURE, withWildcards)
      .addOption(rotateOption()),
  ).action(async (files, flags) => done(await (await import("./commands/view.ts")).view(files, flags)));

  withCaptureFlags(
    program
      .command("diff")
      .description("compare a board that works with one that does not")
      .argument("<good>", "the capture that works")
      .argument("<bad>", "the one that does not")
      .addOption(choice("--format <format>", "the output", ["text", "json"])),
  ).action(async (good, bad, flags) => done(await (await import("./commands/diff.ts")).diff(good, bad, flags)));

  withCaptureFlags(
    program
      .command("info")
      .description("list a file's format, sample rate and channels")
      .argument("<capture...>", CAPTURE, withWildcards)
      .addOption(choice("--format <format>", "the output", ["text", "json"])),
    "--sample-rate",
  ).action(async (files, flags) => done(await (await import("./commands/info.ts")).info(files, flags)));

  withCaptureFlags(
    program
      .command("init")
      .description("write a panelscope.yaml and the expected pictures for a folder of captures")
      .argument("<folder>", "the folder"),
  ).action(async (folder, flags) => done(await (await import("./commands/init.ts")).init(folder, flags)));

  program
    .command("modules")
    .description("list the modules by chip, or print one's tables with their sources")
    .argument("[words...]", "a module's id or file; or words to filter by, such as st7789, lcd, i2c or 128x32")
    .action(async (words) => done(await (await import("./commands/modules.ts")).modules(words)));

  program
    .command("page")
    .description("write a web page that checks captures in a browser, with nothing installed")
    .requiredOption("-o, --output <file>", "an .html file", fileName)
    .action(async (flags) => done((await import("./commands/page.ts")).page(flags)));

  return program;
}
