import { DISPLAY_ADDRESSES, type I2cFraming } from "../bus/i2c-link.ts";
import type { Spikes } from "../bus/spikes.ts";
import { durationOf } from "../bus/timebase.ts";
import { countPixels } from "../controller/pixels.ts";
import { counted, grouped, hex, listed, sampled } from "../support/words.ts";
import { type Bench, type FindingLog, when } from "./finding.ts";
import type { PanelWatch } from "./panel-watch.ts";

const I2C_SPECIFICATION = "NXP UM10204 Rev. 7.0";
/** Sizes of the transmit buffers in common Wire libraries. The control byte counts, and in some the address. */
const BUFFER_SIZES = [16, 32, 64, 128, 256].flatMap((size) => [size, size - 1]);
/** The outputs of all six controllers start within this time after display on. */
const SETTLING_S = 0.1;

function interfaceSource({ module }: Bench): string {
  return `${module.controller.document}, I2C interface`;
}

/** How a mix-up of 7-bit and 8-bit notation turns a display's address into `sent`. */
function notationMistake(sent: number): string | undefined {
  for (const address of DISPLAY_ADDRESSES) {
    if (sent === address << 1)
      return `That is ${hex(address)} shifted twice: ${hex(sent)} is already the byte on the wire. Give the driver ${hex(address)}.`;
  }
  if (sent === DISPLAY_ADDRESSES[0] >> 1)
    return "That is 3C or 3D sent without the shift. This driver wants the 8-bit form: give it 78 (for 3C) or 7A (for 3D).";
  return undefined;
}

function checkAddress({ addresses }: I2cFraming, display: number, bench: Bench, log: FindingLog): void {
  const own = addresses.get(display);
  if (own && own.acknowledged > 0 && own.bytes > 0) return;
  const unanswered = [...addresses].filter(([, use]) => use.acknowledged === 0);
  const isScan = addresses.size > 16;
  const answering = DISPLAY_ADDRESSES.find((address) => (addresses.get(address)?.acknowledged ?? 0) > 0);
  const insistent = unanswered.filter(([, use]) => !isScan || use.transfers > 2 || use.bytes > 0);
  const [sent, use] =
    insistent.find(([address]) => notationMistake(address)) ??
    insistent.sort((a, b) => b[1].transfers - a[1].transfers)[0] ??
    [];
  // A display address that nobody answers, with no sign of the other one, is for `i2c/no-ack` to explain.
  if (sent === undefined || !use || (DISPLAY_ADDRESSES.includes(sent) && answering === undefined)) return;
  if (own && own.bytes > 0 && !notationMistake(sent) && !DISPLAY_ADDRESSES.includes(sent)) return;
  const isRead = use.reads === use.transfers;
  log.add("i2c/wrong-address", {
    severity: "error",
    tick: use.firstTick,
    count: use.transfers,
    message: `Nothing answered at ${hex(sent)} (${hex((sent << 1) | Number(isRead))} on the wire). ${answering === undefined ? "This display listens at 3C or 3D only." : `The display answers at ${hex(answering)}.`}`,
    hint:
      notationMistake(sent) ??
      `Give the driver address ${answering === undefined ? "3C, or 3D if SA0 is high" : hex(answering)}.`,
    source: interfaceSource(bench),
  });
}

function checkAcknowledge(
  framing: I2cFraming,
  display: number,
  watch: PanelWatch,
  bench: Bench,
  log: FindingLog,
): void {
  const { refusedBytes } = framing;
  const use = framing.addresses.get(display);
  if (!use || refusedBytes.count === 0) return;
  const report = { ...when(refusedBytes), source: interfaceSource(bench) };
  if (use.acknowledged === 0) {
    const other = DISPLAY_ADDRESSES.find((address) => address !== display) ?? display;
    const listening = use.bytes > 0;
    log.add("i2c/no-ack", {
      ...report,
      severity: "error",
      message: `No byte was acknowledged. Either nothing is at ${hex(display)}, or this module cannot acknowledge because its SDA output is not wired.${listening ? " The picture is what it shows if it is listening." : ""}`,
      hint: `Check the panel's power and RES, and try address ${hex(other)}. If it shows its picture regardless, let the driver ignore the missing ACK.`,
    });
    return;
  }
  const sinceOn = refusedBytes.firstTick - watch.firstOnTick;
  const settling = watch.firstOnTick >= 0 && sinceOn > 0 && sinceOn * bench.time.tickSeconds < SETTLING_S;
  // Drivers poll a display that is still starting up. Where no set-up follows, the set-up may be what was refused.
  const early = use.firstTick === refusedBytes.firstTick && refusedBytes.count === use.transfers - use.acknowledged;
  const polling = early && watch.sawSetUp;
  log.add("i2c/no-ack", {
    ...report,
    severity: polling ? "note" : "warning",
    message: `The display did not acknowledge ${counted(refusedBytes.count, "byte")}${settling ? `, the first ${durationOf(bench.time, sinceOn)} after display on, while its supply settles` : ""}.`,
    hint: settling
      ? "Wait 100 ms after AF before sending more, and check that the supply does not sag as the panel lights."
      : polling
        ? "It answered later, so it was probably still starting. Make sure that the driver retries."
        : early
          ? "It answered later, and got no set-up then. Wait longer after power-up, and repeat the set-up if it is refused."
          : "Check the pull-ups, the supply and the clock rate.",
  });
}

function checkControlBytes(
  { badControlBytes, badControlValues, loneBytes }: I2cFraming,
  bench: Bench,
  log: FindingLog,
): void {
  if (badControlBytes.count === 0) return;
  const [first] = badControlValues;
  const lone = loneBytes > badControlBytes.count / 2;
  const varied = badControlValues.size > 2;
  log.add("i2c/bad-control-byte", {
    severity: lone || varied ? "error" : "warning",
    ...when(badControlBytes),
    message: lone
      ? `${hex(first)} arrived alone where a control byte belongs, so it was not taken as a command.`
      : `Where a control byte belongs (00, 40, 80 or C0), ${sampled([...badControlValues].map(hex), 4)} arrived.${varied ? " That looks like pixel data, and what followed it may have run as commands." : ""}`,
    hint: lone
      ? `Put a control byte first: send 00 ${hex(first)}.`
      : "Begin every transfer with 00 for commands or 40 for data, also each piece of a frame that is split.",
    source: interfaceSource(bench),
  });
}

/** Drivers that split a frame properly fill their buffer too, so the proof is that nothing follows and RAM stays bare. */
function checkTruncation({ dataTransfers }: I2cFraming, watch: PanelWatch, bench: Bench, log: FindingLog): void {
  const total = [...dataTransfers.values()].reduce((sum, { all }) => sum + all.count, 0);
  const size = BUFFER_SIZES.find((bytes) => (dataTransfers.get(bytes)?.final ?? 0) >= 0.8 * total);
  const cut = size === undefined ? undefined : dataTransfers.get(size);
  if (size === undefined || !cut || countPixels(watch.settled().picture).unwritten === 0) return;
  log.add("i2c/truncated-writes", {
    severity: cut.all.count > 2 ? "error" : "warning",
    ...when(cut.all),
    message: `Each data write stops at exactly ${size} bytes and leaves its page unfinished. That suggests a ${size}-byte buffer in the I2C library, which drops the rest.`,
    hint: `Split the data into transfers of at most ${size - 1} bytes, each beginning with 40, or enlarge the buffer.`,
    source: interfaceSource(bench),
  });
}

function checkFraming({ missingStops, cutBytes, transfers }: I2cFraming, log: FindingLog): void {
  const source = `${I2C_SPECIFICATION}, section 3.1`;
  if (missingStops.count >= 2 && missingStops.count >= transfers / 2) {
    log.add("i2c/missing-stop", {
      severity: "warning",
      ...when(missingStops),
      message: `${grouped(missingStops.count)} of ${grouped(transfers)} writes to the display end without a STOP and run into a repeated START, so the bus is never released.`,
      hint: "In the stop routine, raise SCL first and SDA after it. Some vendors' sample code has the two the other way round.",
      source,
    });
  }
  if (cutBytes.count > 0) {
    log.add("i2c/partial-byte", {
      severity: "warning",
      ...when(cutBytes),
      message: `A START or STOP came in the middle of a byte for the display, ${counted(cutBytes.count, "time")}; that byte is lost.`,
      hint: "Change SDA only while SCL is low. Look for noise on the lines, or an interrupt that uses the same pins.",
      source,
    });
  }
}

export function checkSpikes(spikes: Spikes, { time }: Bench, log: FindingLog): void {
  const onSda = spikes.sdaWhileSclHigh.count + spikes.sdaWhileSclLow.count;
  const count = spikes.scl.count + onSda;
  if (count === 0) return;
  const places = [spikes.scl.count > 0 ? "SCL" : [], onSda > 0 ? "SDA" : []].flat();
  const width =
    time.sampleTicks * time.tickSeconds > 25e-9
      ? `one sample (${durationOf(time, time.sampleTicks)}) wide`
      : "under 50 ns";
  log.add("i2c/spike", {
    severity: count > spikes.sdaWhileSclLow.count ? "warning" : "note",
    tick: Math.min(
      ...Object.values(spikes)
        .filter((kind) => kind.count > 0)
        .map((kind) => kind.firstTick),
    ),
    count,
    message: `Ignored ${counted(count, "spike")} on ${listed(places)}, ${width}. The likely cause is crosstalk, or slow edges at the analyzer's threshold. It is no timing failure.`,
    hint: "If the panel is flaky, look at the lines with an oscilloscope: shorten the wires and ground leads, and check the pull-ups.",
    source: `${I2C_SPECIFICATION}, tSP`,
  });
}

export function checkI2c(framing: I2cFraming, display: number, watch: PanelWatch, bench: Bench, log: FindingLog): void {
  checkAddress(framing, display, bench, log);
  checkAcknowledge(framing, display, watch, bench, log);
  checkControlBytes(framing, bench, log);
  checkTruncation(framing, watch, bench, log);
  checkFraming(framing, log);
}
