import { DATA_ROLES, type Role } from "../../bus/roles.ts";
import { rankBitOrders } from "./bit-order.ts";
import { assignments, tryAssignment } from "./serial-search.ts";
import type { Probe, Survey } from "./survey.ts";
import type { Trial } from "./trial.ts";

type ParallelBus = "6800" | "8080";
type Assignment = Partial<Record<Role, Probe>>;

/** People wire a bus in order far more often than not. */
const IN_ORDER_BONUS = 3;

/** What each line is at the moments when `strobe` ends a pulse. */
function levelsAtLatches({ rows, probes }: Survey, strobe: Probe, activeLevel: number) {
  const latches: number[] = [];
  let inPulse = false;
  for (let row = 1; row < rows.length; row++) {
    if ((((rows.levels[row] ^ rows.levels[row - 1]) >> strobe.bit) & 1) === 0) continue;
    if (inPulse) latches.push(rows.levels[row - 1]);
    inPulse = ((rows.levels[row] >> strobe.bit) & 1) === activeLevel;
  }
  // The first pulses may come from setting up the pins.
  const settled = latches.slice(latches.length > 16 ? 2 : 0);
  const others = probes.filter((probe) => probe !== strobe);
  const highs = (probe: Probe) => settled.reduce((count, levels) => count + ((levels >> probe.bit) & 1), 0);
  const counts = new Map(others.map((probe) => [probe, highs(probe)]));
  const changes = (probe: Probe) =>
    settled.reduce((count, levels, at) => count + (at > 0 ? ((levels ^ settled[at - 1]) >> probe.bit) & 1 : 0), 0);
  return {
    low: others.filter((probe) => counts.get(probe) === 0),
    high: others.filter((probe) => counts.get(probe) === settled.length),
    /** The steadiest first. */
    varying: others
      .filter((probe) => counts.get(probe) !== 0 && counts.get(probe) !== settled.length)
      .map((probe) => ({ probe, changes: changes(probe) }))
      .sort((a, b) => a.changes - b.changes)
      .map(({ probe }) => probe),
  };
}

function withData(control: Assignment, data: readonly Probe[]): Assignment {
  return { ...control, ...Object.fromEntries(DATA_ROLES.map((role, bit) => [role, data[bit]])) };
}

/** The trials for one choice of control lines: the data lines in the file's order, reversed, and as the traffic ranks them. */
function searchOrders(survey: Survey, bus: ParallelBus, control: Assignment, data: Probe[]): Trial[] {
  const inOrder = (lines: Probe[]) => {
    const trial = tryAssignment(survey, bus, withData(control, lines));
    return { ...trial, score: trial.score + IN_ORDER_BONUS };
  };
  const asRead = inOrder(data);
  if (survey.given.lines.d0) return [asRead];
  const ranked = rankBitOrders(asRead.words, survey.bench.controllers).slice(0, 3);
  return [
    asRead,
    inOrder(data.toReversed()),
    ...ranked.map(({ order }) =>
      tryAssignment(
        survey,
        bus,
        withData(
          control,
          order.map((bit) => data[bit]),
        ),
      ),
    ),
  ];
}

function searchWithStrobe(survey: Survey, bus: ParallelBus, strobe: Probe): Trial[] {
  const { low, high, varying } = levelsAtLatches(survey, strobe, bus === "6800" ? 1 : 0);
  const mappedData = DATA_ROLES.flatMap((role) => survey.choices(role, [])).filter((probe) => probe !== undefined);
  if (varying.length < 9 && mappedData.length < 8) return [];
  const busiest = (probes: Probe[], least: number) =>
    probes.filter(({ edges }) => edges >= least).sort((a, b) => b.edges - a.edges)[0];
  const [strobeRole, readRole]: Role[] = bus === "6800" ? ["e", "rw"] : ["wr", "rd"];
  // RES pulses once or twice. RD pulses for every read, and R/W shows as a tenth line that varies.
  const reads = bus === "8080" ? [busiest(high, 6)] : varying.length > 9 ? varying.slice(0, 3) : [undefined];
  return assignments([
    [strobeRole, [strobe]],
    ["cs", survey.choices("cs", [busiest(low, 2)])],
    [readRole, survey.choices(readRole, reads)],
    // D/C changes little in a busy picture, but a blank one leaves the data lines still and D/C high.
    [
      "dc",
      survey.choices("dc", [
        ...new Set([...varying.slice(0, 2), ...varying.toSorted((a, b) => b.highShare - a.highShare).slice(0, 2)]),
      ]),
    ],
  ]).flatMap((control) => {
    const free = varying.filter((probe) => !Object.values(control).includes(probe)).slice(-8);
    const data = mappedData.length === 8 ? mappedData : free.sort((a, b) => a.bit - b.bit);
    return control.dc && data.length === 8 ? searchOrders(survey, bus, control, data) : [];
  });
}

export function searchParallel(survey: Survey, bus: ParallelBus): Trial[] {
  const { active, given } = survey;
  if (active.length < 9 && !given.lines.d0) return [];
  // A strobe rests at its idle level: high for WR, low for E.
  const idling = active
    .slice(0, 2)
    .filter(({ highShare }) => given.buses.length === 1 || highShare >= 0.5 === (bus === "8080"));
  return survey
    .choices(bus === "6800" ? "e" : "wr", idling)
    .flatMap((strobe) => (strobe ? searchWithStrobe(survey, bus, strobe) : []));
}
