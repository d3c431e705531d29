/** The boards behind the files in captures/. */
import { gzipSync } from "fflate";
import { sigrokMembers, zip } from "../../test/capture/writers/sessions.ts";
import { logic2Csv, vcd } from "../../test/capture/writers/text.ts";
import { Board, commands, MS, type Timing, US } from "../../test/support/board.ts";
import { boot, type Drawing, greyRows, pages, SET_UP, streamed } from "../../test/support/firmware.ts";
import { FAMILY_SAMPLES } from "./family-samples.ts";
import type { Sample } from "./sample.ts";
import { compass, cube, lake, powerMeter, speedometer, weather } from "./screens.ts";

const ALL_OFF = { RES: 0, VDD: 0, VCC: 0 };
const I2C_385_KHZ: Partial<Timing> = { high: 1000, low: 1600, setup: 1150 };
const SPI_2_MHZ: Partial<Timing> = { high: 250, low: 250, setup: 230 };
export const CUBE_FRAMES = 10;

/** The host's pins stay low until the panel has its logic supply. */
function unpowered(bus: Board["bus"], timing: Partial<Timing> = {}): Board {
  return new Board(bus, timing, { CS: 0, ...(bus === "8080" ? { WR: 0, RD: 0 } : {}), ...ALL_OFF }).wait(MS);
}

/** RES stays low, for `reset` to release. */
function powerLogic(board: Board): Board {
  board.set("VDD", 1).wait(500 * US);
  for (const pin of board.bus === "8080" ? ["CS", "WR", "RD"] : ["CS"]) board.set(pin, 1);
  return board.wait(500 * US);
}

function reset(board: Board): Board {
  return board.pulse("RES", 0, 100 * US).wait(200 * US);
}

/** The order in the Waveshare and RJ150 specifications, which asks for 100 ms between VCC and display on. */
function startSh1107(board: Board, picture: Drawing, settleMs = 105): Board {
  reset(powerLogic(board)).send(commands(SET_UP.waveshare)).send(pages(picture)).wait(MS);
  return board
    .set("VCC", 1)
    .wait(settleMs * MS)
    .send(commands("AF"))
    .wait(20 * MS);
}

function stop(board: Board): Board {
  board
    .send(commands("AE"))
    .wait(25 * MS)
    .set("VCC", 0)
    .wait(105 * MS);
  for (const pin of board.wave().names.filter((name) => name !== "VDD")) board.set(pin, 0);
  return board.wait(MS).set("VDD", 0).wait(MS);
}

function startCh1120(board: Board, frame: Partial<Timing> = {}): Board {
  reset(
    powerLogic(board)
      .set("VCC", 1)
      .wait(25 * MS),
  ).send(commands(SET_UP.ch1120));
  return board
    .send(greyRows(lake()), frame)
    .send(commands("AF"))
    .wait(20 * MS);
}

/** It works, with the small faults that most hobby boards have. */
function weatherStation(): Board {
  const board = new Board("i2c", { ...I2C_385_KHZ, chunk: 128 }, { RES: 1 }).wait(MS);
  reset(board)
    .send(commands(`${SET_UP.ssd1306Streaming} AF`))
    .wait(40 * MS);
  board.transfer([0x76 << 1, 0xf4, 0x27]).wait(MS);
  // Halfway through the high time of the next transfer's 31st clock.
  const { lead, low, high } = board.timing;
  const spikeAt = board.now + lead + 30 * (low + high) + low + high / 2;
  board.set("SCL", 0, spikeAt).set("SCL", 1, spikeAt + 20);
  return board.send(streamed(weather())).wait(5 * MS);
}

function selfTest(frames: readonly number[], column: number): Board {
  const [first, ...later] = frames.map((frame) => pages(cube(frame, CUBE_FRAMES), column));
  const board = reset(new Board("spi3", { high: 250, low: 250, setup: 250 }, { RES: 1 }).wait(MS));
  board.send(boot(SET_UP.sh1106, first));
  for (const frame of later) board.wait(45 * MS).send(frame);
  return board.wait(45 * MS);
}

function meter(setUp: string, timing: Partial<Timing>): Board {
  return new Board("i2c", { ...I2C_385_KHZ, ...timing }).send(boot(setUp, pages(powerMeter()))).wait(MS);
}

export const SAMPLES: Sample[] = [
  { file: "ssd1306-i2c-weather.vcd.gz", rateHz: 50e6, board: weatherStation, picture: weather },
  {
    file: "sh1106-i2c-wrong-driver.vcd.gz",
    rateHz: 25e6,
    board: () => new Board("i2c", I2C_385_KHZ).send(boot(SET_UP.ssd1306Streaming, streamed(weather()))).wait(MS),
  },
  {
    file: "waveshare-spi4-speedometer.sr",
    rateHz: 50e6,
    board: () => stop(startSh1107(unpowered("spi4", SPI_2_MHZ), speedometer())),
    picture: speedometer,
  },
  {
    file: "waveshare-spi4-too-fast.csv.gz",
    rateHz: 100e6,
    board: () => startSh1107(unpowered("spi4", { high: 62.5, low: 62.5, setup: 58 }), speedometer(), 10),
  },
  {
    file: "rj150-6800-compass.vcd.gz",
    board: () => stop(startSh1107(unpowered("6800"), compass())),
    picture: compass,
  },
  {
    file: "rj150-6800-vcc-first.vcd.gz",
    board: () =>
      startSh1107(
        unpowered("6800")
          .set("VCC", 1)
          .wait(4 * MS),
        compass(),
      ),
  },
  {
    file: "palm-spi3-animation.sr",
    rateHz: 20e6,
    board: () => selfTest([...Array(CUBE_FRAMES).keys()], 2),
    picture: () => cube(CUBE_FRAMES - 1, CUBE_FRAMES),
  },
  { file: "palm-spi3-column-offset.sr", rateHz: 20e6, board: () => selfTest([CUBE_FRAMES - 1], 0) },
  {
    file: "zjy018-i2c-meter.sr",
    rateHz: 50e6,
    board: () => meter(SET_UP.zjy018, { setup: 1400 }),
    picture: powerMeter,
  },
  {
    file: "zjy018-i2c-wrong-address.sr",
    rateHz: 50e6,
    board: () => meter(SET_UP.zjy018, { address: 0x78, nack: true }),
  },
  { file: "dep128160b-8080-lake.vcd.gz", board: () => stop(startCh1120(unpowered("8080"))), picture: lake },
  {
    file: "dep128160b-8080-short-strobe.sr",
    rateHz: 50e6,
    board: () => startCh1120(unpowered("8080"), { high: 80, setup: 80, low: 420 }),
  },
  ...FAMILY_SAMPLES,
];

/** Packed in JavaScript and with no date, so that the bytes depend neither on the day nor on the system's zlib. */
export function captureBytes({ file, rateHz, board }: Sample): Uint8Array {
  const made = board();
  if (typeof made === "string") return Buffer.from(made);
  const wave = made.wave(rateHz);
  if (file.endsWith(".sr")) return zip(sigrokMembers(wave));
  const text = file.includes(".csv") ? logic2Csv(wave) : vcd(wave, { asSigrok: rateHz !== undefined });
  return gzipSync(Buffer.from(text), { level: 9, mtime: 0 });
}

export function pictureFile({ file }: Sample): string {
  return `expected/${file.split(".")[0]}.png`;
}

/** The samples of its expected picture: a grey for each pixel, or red, green and blue widened to 8 bits. */
export function pictureData({ isColour }: Sample, rows: Drawing): Uint8Array {
  const widened = (value: number, bits: number) => (value << (8 - bits)) | (value >> (2 * bits - 8));
  const channels = (value: number) => [widened(value >> 11, 5), widened((value >> 5) & 63, 6), widened(value & 31, 5)];
  return Uint8Array.from(rows.flat().flatMap((value) => (isColour ? channels(value) : 17 * value)));
}
