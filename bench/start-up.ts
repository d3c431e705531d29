import { packagePath } from "../src/support/package-root.ts";
import { bestSeconds, PANELSCOPE, printHeading, printRow } from "./measure.ts";

const ROUNDS = 30;
const SMALL_CAPTURES = {
  "zjy018-i2c-meter.sr": "zjy018-ssd1316",
  "ssd1306-i2c-weather.vcd.gz": "ssd1306-128x64",
  "waveshare-spi4-too-fast.csv.gz": "waveshare-sh1107",
};

export function measureStartUp(): void {
  const checks = Object.entries(SMALL_CAPTURES).flatMap(([name, module]) => {
    const check = [...PANELSCOPE, "check", packagePath("captures", name)];
    return [[...check, "--no-config", "--module", module], [...check, "--no-config"], check];
  });
  const commands = [[process.execPath, "-e", "0"], ...checks];
  // In turns, so that a slow spell of the machine falls on all of them.
  const rounds = Array.from({ length: ROUNDS }, () =>
    commands.map((command) => bestSeconds(command, 1, [0, 1]) ?? Number.NaN),
  );
  const [node, ...times] = commands.map((_, at) => Math.round(1000 * Math.min(...rounds.map((round) => round[at]))));
  printHeading(
    `Start-up: ms more than Node's own ${node}`,
    "Capture",
    "With --module",
    "With no flags",
    "With panelscope.yaml",
  );
  for (const [row, name] of Object.keys(SMALL_CAPTURES).entries()) {
    printRow(name, ...times.slice(3 * row, 3 * row + 3).map((time) => time - node));
  }
}
