import { DATA_FLAG } from "../../bus/word-log.ts";
import type { Controller } from "../../controller/datasheet.ts";
import { commandFit, opcodeWeights } from "../command-fit.ts";
import { bestFirst, CONVINCING_FIT } from "./reading.ts";

/** `order[n]` is the bit of the words as they were read that is really Dn. */
export type BitOrder = number[];

const AS_READ: BitOrder = [0, 1, 2, 3, 4, 5, 6, 7];
const DISTINCT_BYTES = 48;
const SHORTLIST = 12;
const SWAPS = AS_READ.flatMap((a) => AS_READ.slice(a + 1).map((b) => [a, b]));
/** How much better the commands must fit before lines that seem to be in order are taken to be in another. */
const LEAD_NEEDED = { reversed: 3, swapped: 6, shuffled: 12 };

export interface RankedOrder {
  order: BitOrder;
  fit: number;
  score: number;
}

/** Among 40,320 orders some fit any bytes. The right one leaves those that are unlike it this far behind. */
const CLEAR_OF_CHANCE = 6;
const TELLING_COMMANDS = 10;

export function reordered(word: number, order: BitOrder): number {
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

/** Parsing under every order would be slow, so the bytes' own weights make a shortlist. */
function shortlistFor(brief: readonly number[], weights: readonly number[]): BitOrder[] {
  const bytes = Uint8Array.from([...new Set(brief.filter((word) => word < DATA_FLAG))].slice(0, DISTINCT_BYTES));
  let shortlist: { order: BitOrder; score: number }[] = [];
  let floor = Number.NEGATIVE_INFINITY;
  forEachOrder(bytes, (order) => {
    let score = 0;
    for (let at = 0; at < bytes.length; at++) score += weights[bytes[at]];
    if (score <= floor || shortlist.push({ order: [...order], score }) < 2 * SHORTLIST) return;
    shortlist = bestFirst(shortlist, SHORTLIST);
    floor = shortlist[SHORTLIST - 1].score;
  });
  return bestFirst(shortlist, SHORTLIST).map(({ order }) => order);
}

/** All chips together define nearly every byte, so each family is asked apart. */
function kinsOf(controllers: readonly Controller[]): Controller[][] {
  const kinOf = (controller: Controller) =>
    `${controller.family} ${controller.arguments} ${controller.addresses.length}`;
  return [...new Set(controllers.map(kinOf))].map((kin) => controllers.filter((one) => kinOf(one) === kin));
}

function neighboursOf(order: BitOrder): BitOrder[] {
  return SWAPS.map(([a, b]) => order.with(a, order[b]).with(b, order[a]));
}

function leadNeeded(order: BitOrder): number {
  const misplaced = order.filter((bit, at) => bit !== at).length;
  if (misplaced === 0) return 0;
  if (order.every((bit, at) => bit === 7 - at)) return LEAD_NEEDED.reversed;
  return misplaced === 2 ? LEAD_NEEDED.swapped : LEAD_NEEDED.shuffled;
}

/**
 * The orders of the eight data lines under which `words` read best as commands, the best first.
 * `seemsInOrder`: the lines are named, or are neighbours in the file, so any other order has to earn its place.
 */
export function rankBitOrders(
  words: readonly number[],
  controllers: readonly Controller[],
  seemsInOrder: boolean,
): { ranked: RankedOrder[]; isProven: boolean } {
  // A few bytes stand for a run of data: they may be a command's arguments.
  const brief = words
    .filter((_, at) => at < 16 || words.slice(at - 16, at + 1).some((word) => word < DATA_FLAG))
    .slice(0, 400);
  const tried = new Map<string, RankedOrder>();
  const attempt = (orders: BitOrder[]) => {
    for (const order of orders.filter((one) => !tried.has(one.join()))) {
      const fit = commandFit(
        brief.map((word) => reordered(word, order)),
        controllers,
      );
      const lead = seemsInOrder ? leadNeeded(order) : 0;
      tried.set(order.join(), {
        order,
        fit,
        score: (lead > 0 && fit < CONVINCING_FIT ? Math.min(0, fit) : fit) - lead,
      });
    }
    return [...tried.values()].reduce((best, one) => (one.fit > best.fit ? one : best));
  };
  let best = attempt([AS_READ, AS_READ.toReversed()]);
  if (!seemsInOrder || best.fit < CONVINCING_FIT)
    best = attempt(kinsOf(controllers).flatMap((kin) => shortlistFor(brief, opcodeWeights(kin))));
  for (let last: RankedOrder | undefined; best !== last; ) [last, best] = [best, attempt(neighboursOf(best.order))];
  const isUnlike = ({ order }: RankedOrder) => order.filter((bit, at) => bit !== best.order[at]).length > 3;
  const chance = Math.max(...[...tried.values()].filter(isUnlike).map(({ fit }) => fit));
  const isSimple = seemsInOrder && leadNeeded(best.order) < LEAD_NEEDED.shuffled;
  const needed = (isSimple ? 1 : 2) * CONVINCING_FIT;
  const isProven =
    new Set(brief.filter((word) => word < DATA_FLAG)).size >= TELLING_COMMANDS &&
    best.fit >= Math.max(needed, chance + CLEAR_OF_CHANCE);
  const ranked = bestFirst(
    [...tried.values()].filter(({ order }) => isProven || !seemsInOrder || leadNeeded(order) <= LEAD_NEEDED.reversed),
  );
  return { ranked, isProven: seemsInOrder ? ranked[0].fit >= CONVINCING_FIT : isProven };
}
