import { packagePath } from "../src/node/package-root.ts";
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
  const processes = [[process.execPath, "-e", "0"], ...checks].map((command) => ({ command, accepted: [0, 1] }));
  const [node, ...times] = bestSeconds(processes, ROUNDS).map((seconds) => Math.round(1000 * seconds));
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
