import { DATA_FLAG } from "../../bus/word-log.ts";
import type { Controller } from "../../controller/datasheet.ts";
import { commandFit, opcodeWeights, withRunsFolded } from "../command-fit.ts";

/** `order[n]` is the bit of the words as they were read that is really Dn. */
export type BitOrder = number[];

const AS_READ: BitOrder = [0, 1, 2, 3, 4, 5, 6, 7];
const DISTINCT_BYTES = 48;
const SHORTLIST = 96;

function reordered(word: number, order: BitOrder): number {
  let value = word & DATA_FLAG;
  for (let bit = 0; bit < 8; bit++) value |= ((word >> order[bit]) & 1) << bit;
  return value;
}

/** Calls `visit` with all 40,320 orders, and with `bytes` as each order turns them (Heap's algorithm). */
function forEachOrder(bytes: Uint8Array, visit: (order: BitOrder) => void): void {
  const order = [...AS_READ];
  const counters = new Array<number>(8).fill(0);
  visit(order);
  for (let high = 1; high < 8; ) {
    if (counters[high] >= high) {
      counters[high++] = 0;
      continue;
    }
    const low = high % 2 === 0 ? 0 : counters[high];
    [order[low], order[high]] = [order[high], order[low]];
    const both = (1 << low) | (1 << high);
    for (let at = 0; at < bytes.length; at++) if (((bytes[at] >> low) ^ (bytes[at] >> high)) & 1) bytes[at] ^= both;
    visit(order);
    counters[high]++;
    high = 1;
  }
}

/** The orders of the eight data lines under which `words` read best as commands, the best first. */
export function rankBitOrders(
  words: readonly number[],
  controllers: readonly Controller[],
): { order: BitOrder; fit: number }[] {
  const brief = withRunsFolded(words).slice(0, 160);
  const weights = opcodeWeights(controllers);
  const bytes = Uint8Array.from([...new Set(brief.filter((word) => word < DATA_FLAG))].slice(0, DISTINCT_BYTES));
  // Parsing under every order would be slow, so the bytes' own weights make a shortlist first.
  let shortlist: { order: BitOrder; weight: number }[] = [];
  let floor = Number.NEGATIVE_INFINITY;
  const prune = () => shortlist.sort((a, b) => b.weight - a.weight).slice(0, SHORTLIST);
  forEachOrder(bytes, (order) => {
    let weight = 0;
    for (let at = 0; at < bytes.length; at++) weight += weights[bytes[at]];
    if (weight <= floor || shortlist.push({ order: [...order], weight }) < 2 * SHORTLIST) return;
    shortlist = prune();
    floor = shortlist[SHORTLIST - 1].weight;
  });
  return prune()
    .map(({ order }) => ({
      order,
      fit: commandFit(
        brief.map((word) => reordered(word, order)),
        controllers,
      ),
    }))
    .sort((a, b) => b.fit - a.fit);
}

/** Whether the commands fit better by `lead` with some two lines swapped. */
export function gainsFromOneSwap(words: readonly number[], controllers: readonly Controller[], lead: number): boolean {
  const commands = words.filter((word) => word < DATA_FLAG).slice(0, 32);
  const swaps = AS_READ.flatMap((a) => AS_READ.slice(a + 1).map((b) => (1 << a) | (1 << b)));
  const swapped = (both: number) =>
    commands.map((byte) => ((byte & both) === 0 || (byte & both) === both ? byte : byte ^ both));
  const asRead = commandFit(commands, controllers);
  return swaps.map(swapped).some((bytes) => commandFit(bytes, controllers) - asRead >= lead);
}
