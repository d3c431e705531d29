import { type Bus, RAILS } from "../bus/roles.ts";
import type { Module, PowerSequence, PowerStepSpec, RailLimits, TimingLimit, Wait } from "../controller/module.ts";
import { parseHexBytes } from "../support/words.ts";
import type { ElectricalFile } from "./module-schema.ts";

/** The figures of one document, each with its source. */
export interface Electrical {
  rails: Partial<Module["rails"]>;
  inputs?: Module["inputs"];
  reset?: Module["reset"];
  waits: Wait[];
  power?: PowerSequence[];
  timing: TimingLimit[];
}

type Table = NonNullable<ElectricalFile["timing"]>[number];
type Origin = Pick<TimingLimit, "source" | "revision" | "overclocked">;

export function busesOf(buses: readonly (Bus | 6800 | 8080)[]): Bus[] {
  return buses.map((bus) => String(bus) as Bus);
}

function limitsOf({ buses, vdd = [], rows = [] }: Table, origin: Origin): TimingLimit[] {
  return rows.flatMap((row) =>
    (["min", "max"] as const).flatMap((bound) =>
      vdd.flatMap((band, index) => {
        const figures = row[bound];
        if (figures === undefined) return [];
        const limit = Array.isArray(figures) ? figures[index] : figures;
        const { symbol, of: interval, unit = "ns", only, common } = row;
        const on = busesOf(only ? [only] : buses);
        return [{ symbol, interval, bound, limit, unit, buses: on, vdd: band, common, ...origin }];
      }),
    ),
  );
}

export function forBuses(limits: readonly TimingLimit[], wanted: (bus: Bus) => boolean): TimingLimit[] {
  return limits
    .map((limit) => ({ ...limit, buses: limit.buses.filter(wanted) }))
    .filter(({ buses }) => buses.length > 0);
}

/** `tablesOf` gives the limits of the controller that table `index` repeats. */
export function electricalOf(
  file: ElectricalFile,
  document: string,
  tablesOf: (controller: string, index: number) => TimingLimit[],
): Electrical {
  const cite = <T extends { section: string }>({ section, ...rest }: T) => ({
    ...rest,
    source: `${document}, ${section}`,
  });
  const steps = (list: (PowerStepSpec | PowerStepSpec["step"])[]) =>
    list.map((step) => (typeof step === "string" ? { step } : step));
  return {
    rails: Object.fromEntries(
      RAILS.flatMap((rail) => {
        const limits = file.rails?.[rail];
        return limits ? [[rail, { name: rail.toUpperCase(), ...cite(limits) }]] : [];
      }),
    ),
    inputs: file.inputs && cite(file.inputs),
    reset: file.reset?.map((limit) => ({ pulseNs: 0, ...cite(limit) })),
    waits: (file.waits ?? []).map(({ after, before, ...wait }) => ({
      ...cite(wait),
      after: after === "vdd-on" || after === "reset" ? after : parseHexBytes(after),
      before: before ? parseHexBytes(before) : undefined,
    })),
    power: file.power?.map((sequence) => ({ ...cite(sequence), up: steps(sequence.up), down: steps(sequence.down) })),
    timing: (file.timing ?? []).flatMap((table, index) => {
      const { revision, overclocked, vdd } = table;
      const origin = { source: `${table.document ?? document}, ${table.section}`, revision, overclocked };
      if (!table.figuresOf) return limitsOf(table, origin);
      const repeated = forBuses(tablesOf(table.figuresOf, index), (bus) => busesOf(table.buses).includes(bus));
      return repeated.map((limit) => ({ ...limit, ...origin, vdd: vdd?.[0] ?? limit.vdd }));
    }),
  };
}

/** A module's rails, with the chip's figures where it prints none and they do not contradict it. */
export function withChipRails(own: Electrical["rails"], chip: Electrical["rails"]): Electrical["rails"] {
  const merged = (mine: RailLimits, theirs: RailLimits): RailLimits => {
    const fits = (mine.operating?.[1] ?? 0) <= (theirs.absoluteMax ?? Number.POSITIVE_INFINITY);
    if (!fits || Object.keys(theirs).every((figure) => figure in mine)) return mine;
    const source = mine.source.includes(theirs.source) ? mine.source : `${mine.source}; ${theirs.source}`;
    return { ...theirs, ...mine, source };
  };
  return Object.fromEntries(
    RAILS.flatMap((rail) => {
      const [mine, theirs] = [own[rail], chip[rail]];
      const limits = mine && theirs ? merged(mine, theirs) : (mine ?? theirs);
      return limits ? [[rail, limits]] : [];
    }),
  );
}
