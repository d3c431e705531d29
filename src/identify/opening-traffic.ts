import { type BusSettings, createFrontEnd } from "../bus/front-end.ts";
import { type AddressUse, chooseDisplayAddress, DISPLAY_ADDRESSES, type I2cFraming, I2cLink } from "../bus/i2c-link.ts";
import { POWER_PINS } from "../bus/roles.ts";
import { WordLog } from "../bus/word-log.ts";
import type { Capture, DecodedEvent, WaveformCapture } from "../capture/capture.ts";
import { DecodedFeed } from "./decoded-feed.ts";
import { OPENING_ROWS, type OpeningRows } from "./wiring/opening.ts";
import { linesByBit, type Wiring } from "./wiring/wiring.ts";

interface Decoded {
  words: WordLog;
  i2c?: I2cFraming;
}

export type Opening = { rows: OpeningRows; events?: undefined } | { rows?: undefined; events: DecodedEvent[] };

function decodeOpening({ rows, events }: Opening, wiring: Wiring, settings: BusSettings): Decoded {
  const words = new WordLog();
  if (rows) {
    const { decoder, i2c } = createFrontEnd(settings, words);
    decoder.feed(rows);
    decoder.finish();
    return { words, i2c };
  }
  const link = new I2cLink(settings.display, words);
  const feed = new DecodedFeed(wiring, words, link);
  words.pins(POWER_PINS, 0);
  for (const event of events) feed.feed(event);
  return { words, i2c: wiring.bus === "i2c" ? link.framing : undefined };
}

/** Enough for a set-up and a frame. */
const OPENING_WORDS = 1200;

/** Where other devices fill the first stretch, reads on until the display has had its turn. */
async function decodeFurther(capture: WaveformCapture, wiring: Wiring, settings: BusSettings): Promise<Decoded> {
  const words = new WordLog();
  const { decoder, i2c } = createFrontEnd(settings, words);
  const addressed = () =>
    DISPLAY_ADDRESSES.some((address) => (i2c?.addresses.get(address)?.bytes ?? 0) > 2 * OPENING_WORDS);
  for await (const batch of capture.read(linesByBit(wiring))) {
    decoder.feed(batch);
    if (words.length >= OPENING_WORDS || addressed()) break;
  }
  decoder.finish();
  return { words, i2c };
}

/** Enough for a few transfers. */
const GLANCE_ROWS = 2048;

/** The words of a capture's first stretch, decoded only when something needs them. */
export class OpeningTraffic {
  private decoded: Decoded | undefined;

  constructor(
    private readonly capture: Capture,
    private readonly opening: Opening,
    private readonly wiring: Wiring,
    private readonly settings: BusSettings,
  ) {}

  async words(): Promise<WordLog> {
    return (await this.decode()).words;
  }

  /** Sets the display's I2C address in the settings. One that answers from the start settles it at a glance. */
  async chooseAddress(given: number | undefined): Promise<void> {
    const { opening, wiring, settings } = this;
    const glance = opening.rows
      ? { rows: { ...opening.rows, length: Math.min(opening.rows.length, GLANCE_ROWS) } }
      : opening;
    let addresses = decodeOpening(glance, wiring, settings).i2c?.addresses ?? new Map<number, AddressUse>();
    const early = chooseDisplayAddress(addresses, given);
    if (!early.acknowledges || !addresses.get(early.address)?.bytes)
      addresses = (await this.decode()).i2c?.addresses ?? addresses;
    const display = chooseDisplayAddress(addresses, given);
    if (display.address !== settings.display.address) this.decoded = undefined;
    settings.display = display;
  }

  private async decode(): Promise<Decoded> {
    const { capture, opening, wiring, settings } = this;
    if (this.decoded) return this.decoded;
    const first = decodeOpening(opening, wiring, settings);
    const heard = first.words.span() || DISPLAY_ADDRESSES.some((address) => first.i2c?.addresses.get(address)?.bytes);
    const goesOn = !heard && capture.kind === "waveform" && opening.rows?.length === OPENING_ROWS;
    this.decoded = goesOn ? await decodeFurther(capture, wiring, settings) : first;
    return this.decoded;
  }
}
