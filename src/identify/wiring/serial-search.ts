import type { Bus, Role } from "../../bus/roles.ts";
import type { Probe, Survey } from "./survey.ts";
import type { Trial } from "./trial.ts";

/** Every way to give each role one of its choices, with no probe used twice. */
export function assignments(choices: readonly [Role, (Probe | undefined)[]][]): Partial<Record<Role, Probe>>[] {
  return choices.reduce<Partial<Record<Role, Probe>>[]>(
    (sofar, [role, probes]) =>
      sofar.flatMap((taken) =>
        probes.flatMap((probe) =>
          !probe ? [taken] : Object.values(taken).includes(probe) ? [] : [{ ...taken, [role]: probe }],
        ),
      ),
    [{}],
  );
}

export function tryAssignment(survey: Survey, bus: Bus, probes: Partial<Record<Role, Probe>>): Trial {
  return survey.try({ bus, lines: Object.fromEntries(Object.entries(probes).map(([role, { line }]) => [role, line])) });
}

export function searchI2c(survey: Survey): Trial[] {
  const busy = survey.active.filter(({ edges }) => edges >= 2).slice(0, 8);
  return assignments([
    ["scl", survey.choices("scl", busy)],
    ["sda", survey.choices("sda", busy)],
  ])
    .filter(({ scl, sda }) => scl && sda && scl.edges >= 16 && sda.edges <= 1.2 * scl.edges)
    .map((probes) => tryAssignment(survey, "i2c", probes));
}

export function searchSpi(survey: Survey, bus: "spi3" | "spi4"): Trial[] {
  const { active } = survey;
  return survey.choices("sck", active.slice(0, 3)).flatMap((sck) => {
    if (!sck || sck.edges < 15) return [];
    const slower = active.filter(({ edges }) => edges < sck.edges);
    // CS moves twice a word at most, and D/C once. One with a single edge may be RES.
    const slow = [undefined, ...slower.filter(({ edges }) => edges <= sck.edges / 7 + 2).slice(0, 5)];
    const choices: [Role, (Probe | undefined)[]][] = [
      ["sck", [sck]],
      ["mosi", survey.choices("mosi", slower.slice(0, 4))],
      ["cs", survey.choices("cs", slow)],
    ];
    if (bus === "spi4") choices.push(["dc", survey.choices("dc", slow)]);
    return assignments(choices)
      .filter(({ mosi }) => mosi)
      .map((probes) => tryAssignment(survey, bus, probes));
  });
}
