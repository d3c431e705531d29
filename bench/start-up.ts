import { packagePath } from "../src/support/package-root.ts";
import { bestSeconds, PANELSCOPE, printHeading, printRow } from "./measure.ts";

const RUNS = 20;
const SMALL_CAPTURES = ["ssd1306-i2c-weather.vcd.gz", "waveshare-spi4-too-fast.csv.gz", "zjy018-i2c-meter.sr"];

export function measureStartUp(): void {
  const milliseconds = (command: string[]) => Math.round(1000 * (bestSeconds(command, RUNS, [0, 1]) ?? Number.NaN));
  const node = milliseconds([process.execPath, "-e", "0"]);
  printHeading(`Start-up: Node alone takes ${node} ms`, "Small capture", "check, ms more");
  for (const name of SMALL_CAPTURES)
    printRow(name, milliseconds([...PANELSCOPE, "check", "--no-config", packagePath("captures", name)]) - node);
}
