import { DISPLAY_ADDRESSES } from "../../bus/i2c-address.ts";
import { countOf, type Pulse, type Pulses } from "./pulses.ts";
import { agreement, type Brief, nameBonus, type Reading, repeated } from "./reading.ts";

interface Transfer {
  tick: number;
  /** Nine bits each: the byte, then its acknowledge. */
  bytes: number[];
  /** Clocks left over. The STOP or repeated START takes one. Missing where the end was not recorded. */
  spare?: number;
}

function transfersOf(all: readonly Pulse[], sda: number): Transfer[] {
  const transfers: Transfer[] = [];
  let open: Transfer | undefined;
  let [bits, shift] = [0, 0];
  for (const pulse of all) {
    if (pulse.isFirst) open = undefined;
    if ((pulse.movedWhileHigh >> sda) & 1) {
      if (open) open.spare = bits;
      open = (pulse.beforeFall >> sda) & 1 ? undefined : { tick: pulse.tick, bytes: [] };
      if (open) transfers.push(open);
      [bits, shift] = [0, 0];
    }
    shift = (shift << 1) | ((pulse.atRise >> sda) & 1);
    if (++bits < 9) continue;
    open?.bytes.push(shift);
    [bits, shift] = [0, 0];
  }
  return transfers;
}

/** Any slow line that falls beside a busy one makes a START, and then an address of zeros followed by ones. */
function isAddressed({ bytes: [first = 0] }: Transfer): boolean {
  return (first & (first + 1)) !== 0;
}

/** Every byte but the last is acknowledged, or none is. */
function isAnswered({ bytes }: Transfer): boolean {
  const refused = countOf(bytes.slice(0, -1), (byte) => byte & 1);
  return refused === 0 || refused === bytes.length - 1;
}

function readWith({ all, clock }: Pulses, sda: number, brief: Brief): Reading[] {
  const transfers = transfersOf(all, sda);
  // Some hosts give a STOP no clock of its own.
  const sound = transfers.filter((one) => isAddressed(one) && isAnswered(one) && (one.spare ?? 1) <= 1);
  const bytes = sound.flatMap((transfer) => transfer.bytes);
  const broken = countOf(transfers, ({ bytes, spare = 0 }) => bytes.length > 0 || spare > 1) - sound.length;
  if (sound.length === 0 || broken > sound.length + bytes.length / 16) return [];
  const pins = { scl: clock, sda };
  const toDisplay = sound.filter(({ bytes: [first] }) => DISPLAY_ADDRESSES.includes(first >> 2) && (first & 2) === 0);
  const isDisplay = toDisplay.some((transfer) => transfer.bytes.length > 2);
  const evidence = repeated(bytes.length) + 8 * agreement(sound.length + bytes.length / 16, broken);
  return [
    {
      bus: "i2c",
      pins,
      words: bytes.map((byte) => byte >> 1),
      startTick: (toDisplay[0] ?? sound[0]).tick,
      fit: 0,
      score: evidence + (isDisplay ? 16 : toDisplay.length > 2 ? 8 : 2) + nameBonus(brief, "i2c", pins),
      isDisplay,
      doubts: bytes.length < 3 ? ["scl", "sda"] : [],
    },
  ];
}

/** Looks for a line that frames the clock's pulses, in nines, between a START and a STOP. */
export function readI2c(pulses: Pulses, brief: Brief): Reading[] {
  if (!brief.linesFor("scl").includes(pulses.clock)) return [];
  const movedWhileHigh = pulses.all.reduce((mask, pulse) => mask | pulse.movedWhileHigh, 0);
  return brief
    .linesFor("sda")
    .filter((sda) => sda !== pulses.clock && (movedWhileHigh >> sda) & 1)
    .flatMap((sda) => readWith(pulses, sda, brief));
}
