import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { BUSES, type Bus } from "../src/bus/roles.ts";
import { FORMATS, writeCapture } from "./captures.ts";
import { bestSeconds, printHeading, printRow, provenCheck, type Timed } from "./measure.ts";

const USUAL_EDGES = 1.5e6;
const ROUNDS = 5;
const DATA_LINES = Array.from({ length: 8 }, (_, bit) => `d${bit}=D${bit}`).join(":");

/** sigrok-cli's bus decoder alone, with its cheapest output. */
const SIGROK_DECODERS: Record<Bus, string[]> = {
  i2c: ["-P", "i2c:scl=SCL:sda=SDA", "-B", "i2c=data-write"],
  spi3: ["-P", "spi:clk=SCK:mosi=MOSI:cs=CS:wordsize=9", "-B", "spi=mosi"],
  spi4: ["-P", "spi:clk=SCK:mosi=MOSI:cs=CS", "-B", "spi=mosi"],
  "6800": ["-P", `parallel:clk=E:clock_edge=falling:${DATA_LINES}`, "-A", "parallel=items"],
  "8080": ["-P", `parallel:clk=WR:clock_edge=rising:${DATA_LINES}`, "-A", "parallel=items"],
};

/** Debian 12's parallel decoder prints all its output and then aborts as it exits, which a shell reports as 134. */
function sigrokOn(bus: Bus, path: string): Timed {
  return {
    command: ["sh", "-c", '"$@"; exit $?', "sh", "sigrok-cli", "-i", path, ...SIGROK_DECODERS[bus]],
    accepted: [0, 134],
  };
}

function ratio(value: number): string {
  return Number.isNaN(value) ? "-" : value.toFixed(1);
}

/** Both peers get the same waveform in the format that they read best: sigrok-cli the session, and vcd2fst the VCD. */
export function comparePeers(folder: string): void {
  for (const edges of [USUAL_EDGES, 10 * USUAL_EDGES]) {
    printHeading(
      `${edges / 1e6} million edges`,
      "Bus",
      "Format",
      "File, MB",
      "check, s",
      "Peak, MB",
      "Times faster than sigrok-cli",
      "Times vcd2fst's time",
    );
    for (const bus of BUSES) {
      const pathOf = (extension: string) => join(folder, `capture.${extension}`);
      const checks = FORMATS.map((format) =>
        provenCheck(pathOf(format), writeCapture(pathOf(format), format, { bus, edges })),
      );
      const peers = [
        { ...sigrokOn(bus, pathOf("sr")), mostRuns: edges > USUAL_EDGES ? 1 : ROUNDS },
        { command: ["vcd2fst", pathOf("vcd"), pathOf("fst")] },
      ].map((peer) => ({ ...peer, isOptional: true }));
      const [sigrok, converter, ...times] = bestSeconds([...peers, ...checks], ROUNDS);
      for (const [at, format] of FORMATS.entries()) {
        const [size, seconds] = [(statSync(pathOf(format)).size / 1e6).toFixed(1), times[at]];
        printRow(
          bus,
          format,
          size,
          seconds.toFixed(2),
          checks[at].megabytes,
          ratio(sigrok / seconds),
          ratio(seconds / converter),
        );
        rmSync(pathOf(format));
      }
    }
  }
}
