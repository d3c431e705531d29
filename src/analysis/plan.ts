import { BUS_NAMES, type Bus } from "../bus/roles.ts";
import type { Capture } from "../capture/capture.ts";
import { builtInModules, findModule } from "../catalog/catalog.ts";
import { applicableLimits, limitNs, periodLimitsNs } from "../controller/limits.ts";
import type { Module } from "../controller/module.ts";
import { fitOf, GOOD_FIT, type ModuleFit, rankModules } from "../diagnose/module-fit.ts";
import type { Bench } from "../identify/bench.ts";
import { type BusPlan, planBus } from "../identify/bus-plan.ts";
import type { CaptureOptions } from "../identify/options.ts";
import { InputError } from "../support/input-error.ts";
import { formatVolts } from "../support/units.ts";
import { listed } from "../support/words.ts";

/** Everything that is settled before the one pass over the whole capture. */
export interface Plan extends BusPlan {
  bench: Bench;
  /** The modules by how well the traffic fits them; empty when the user named one. */
  ranking: ModuleFit[];
  /** Set for a second pass, when the picture came out wrong on this module and is right on another chip. */
  mismatch?: { actual: ModuleFit; meant: ModuleFit };
}

function runsFrom({ rails }: Module, vdd: number): boolean {
  return rails.vdd.operating[0] <= vdd && vdd <= rails.vdd.operating[1];
}

function refuseMisfit(module: Module, bus: Bus | undefined, vdd: number | undefined, file: string): void {
  if (vdd !== undefined && !runsFrom(module, vdd)) {
    const { operating, source } = module.rails.vdd;
    throw new InputError({
      file,
      place: "--vdd",
      cause: `${module.id} runs from ${operating[0]} to ${formatVolts(operating[1])}, not ${formatVolts(vdd)} (${source})`,
      wayOut: "Give the voltage at the panel's own VDD pin. A 5 V breakout board has a regulator before it.",
    });
  }
  if (bus && !module.buses.includes(bus)) {
    throw new InputError({
      file,
      cause: `${module.id} does not bring out ${BUS_NAMES[bus]}`,
      wayOut: `It has ${listed(module.buses.map((other) => BUS_NAMES[other]))}. Check --module and --bus.`,
    });
  }
}

/** A VDD that was measured or assumed outside the module's range takes the nearest band; `power/` rules report the rail. */
function benchFor(module: Module, { wiring, settings, time, vdd }: BusPlan): Bench {
  const [least, most] = module.rails.vdd.operating;
  return {
    module,
    isGlassKnown: true,
    bus: wiring.bus,
    vdd: Math.min(most, Math.max(least, vdd)),
    probed: settings.probed,
    time,
  };
}

async function rank(plan: BusPlan, wanted: (module: Module) => boolean): Promise<ModuleFit[]> {
  const modules = (await builtInModules()).filter((module) => module.buses.includes(plan.wiring.bus) && wanted(module));
  return rankModules(await plan.traffic.words(), modules, benchFor(modules[0], plan));
}

/** Looks for another chip on which the traffic gives a sound picture. */
export async function findMismatch(plan: Plan): Promise<Plan["mismatch"]> {
  const actual = fitOf(await plan.traffic.words(), plan.bench);
  const [meant] = actual.damaged
    ? await rank(plan, ({ controller }) => controller.id !== actual.module.controller.id)
    : [];
  return meant && meant.misfit <= GOOD_FIT && actual.misfit >= meant.misfit + 1 ? { actual, meant } : undefined;
}

/** Works out all that the user left out. `strayGaps` correct a sample grid that a first pass found too coarse. */
export async function planCapture(
  capture: Capture,
  options: CaptureOptions,
  strayGaps?: readonly number[],
): Promise<Plan> {
  const named = options.module === undefined ? undefined : await findModule(options.module);
  if (named) refuseMisfit(named, options.bus, options.vdd, capture.name);
  // A log of commands and data suits whichever bus the module has.
  const suitsAny = capture.kind === "decoded" && capture.bus === "any" && !named?.buses.includes("spi4");
  const plan = await planBus(
    capture,
    { ...options, bus: options.bus ?? (suitsAny ? named?.buses[0] : undefined) },
    strayGaps,
  );
  const { bus } = plan.wiring;
  const ranking = named ? [] : await rank(plan, () => true);
  const module = named ?? ranking[0].module;
  refuseMisfit(module, bus, options.vdd, capture.name);
  const bench = benchFor(module, plan);

  const ticksPerNs = 1e-9 / plan.time.tickSeconds;
  const limits = [module.timing, module.chipTiming].flatMap((rows) => applicableLimits(rows, bus, bench.vdd));
  const [maxHold, leastLow = 0] = [limitNs(limits, "lateData"), limitNs(limits, "clockLow")];
  // Whole ticks stay whole, so that data exactly on a limit is on it.
  const ticks = (ns: number) => Number((ns * ticksPerNs).toPrecision(12));
  const { sampleTicks, roundingTicks } = plan.time;
  const settings = {
    ...plan.settings,
    grid: plan.resolutionSource === "grid" ? { periodTicks: sampleTicks, roundingTicks } : undefined,
    periodLimitTicks: periodLimitsNs(module, bus).map(ticks),
    lateData: maxHold === undefined ? undefined : { maxHoldTicks: ticks(maxHold), leastLowTicks: ticks(leastLow) },
  };
  return { ...plan, settings, bench, ranking };
}
