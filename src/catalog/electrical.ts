import { type Bus, RAILS } from "../bus/roles.ts";
import type { Module, PowerSequence, PowerStepSpec, TimingLimit } from "../controller/module.ts";
import type { ElectricalFile } from "./module-schema.ts";

/** The figures of one document, each with its source. */
export interface Electrical {
  rails: Partial<Module["rails"]>;
  reset?: Module["reset"];
  power?: PowerSequence[];
  timing: TimingLimit[];
}

type Table = NonNullable<ElectricalFile["timing"]>[number];

export function busesOf(buses: readonly (Bus | 6800 | 8080)[]): Bus[] {
  return buses.map((bus) => String(bus) as Bus);
}

function limitsOf({ buses, vdd = [], rows = [] }: Table, source: string): TimingLimit[] {
  return rows.flatMap((row) =>
    (["min", "max"] as const).flatMap((bound) =>
      vdd.flatMap((band, index) => {
        const figures = row[bound];
        if (figures === undefined) return [];
        const limit = Array.isArray(figures) ? figures[index] : figures;
        const { symbol, of: interval, unit = "ns", only } = row;
        return [{ symbol, interval, bound, limit, unit, buses: busesOf(only ? [only] : buses), vdd: band, source }];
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
    reset: file.reset?.map(cite),
    power: file.power?.map((sequence) => ({ ...cite(sequence), up: steps(sequence.up), down: steps(sequence.down) })),
    timing: (file.timing ?? []).flatMap((table, index) => {
      const { source } = cite(table);
      if (!table.figuresOf) return limitsOf(table, source);
      const repeated = forBuses(tablesOf(table.figuresOf, index), (bus) => busesOf(table.buses).includes(bus));
      return repeated.map((limit) => ({ ...limit, source }));
    }),
  };
}
