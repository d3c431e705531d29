/** The form that corrects the module, VDD and the channels' roles. Whatever stays on "Automatic" is worked out. */
import { BUS_NAMES, BUSES, type Bus, isParallel, ROLES, roleLabel, rolesOf } from "../../bus/roles.ts";
import type { CaptureOptions } from "../../identify/options.ts";
import { TYPED_OPTIONS } from "../../identify/typed-options.ts";
import { all } from "../../report/html/browser/dom.ts";
import { formatVolts } from "../../support/units.ts";
import { printable } from "../../support/words.ts";
import type { Channels, Checked, Job, Refused } from "../messages.ts";
import { byId, make } from "./dom.ts";
import { onChoice } from "./intake.ts";

type Change = Pick<Job, "settings" | "moduleFiles">;
type RoleMap = Record<string, string>;
type TypedOption = keyof typeof TYPED_OPTIONS;

const TYPED = Object.keys(TYPED_OPTIONS) as TypedOption[];
const NOT_PROBED = "none";

const moduleList = byId<HTMLSelectElement>("module");
const busList = byId<HTMLSelectElement>("bus");
const fieldOf = (option: TypedOption) => byId<HTMLInputElement>(option);

function automatic(used: string | undefined): string {
  return used === undefined ? "Automatic" : `${printable(used)} (automatic)`;
}

export function labelOf(role: string): string {
  const known = ROLES.find((each) => each === role);
  return known ? roleLabel(known) : "D0 to D7";
}

/** Of a module file and the controller file that it names, the module's. */
export async function moduleAmong(files: readonly File[]): Promise<string | undefined> {
  const texts = await Promise.all(files.map((file) => file.slice(0, 65_536).text()));
  const isNamed = ({ name }: File, own: number) => texts.some((text, at) => at !== own && text.includes(name));
  return (files.find((file, at) => !isNamed(file, at)) ?? files.at(0))?.name;
}

function roleField(role: string, names: readonly string[], given: string | undefined, used: string | undefined) {
  const list = make(
    "select",
    { name: role },
    make("option", { value: "" }, automatic(used)),
    role !== "data" && make("option", { value: NOT_PROBED }, "Not probed"),
    ...[...new Set([...names, ...(given && given !== NOT_PROBED ? [given] : [])])].map((value) =>
      make("option", { value }, value),
    ),
  );
  list.value = given ?? "";
  return make("label", {}, make("span", {}, labelOf(role)), list);
}

function showRoles(bus: Bus | undefined, channels: Channels | undefined, given: RoleMap, used: RoleMap): void {
  const { lines = [], vectors = [] } = channels ?? {};
  const roles = bus ? [...(isParallel(bus) && vectors.length > 0 ? ["data"] : []), ...rolesOf(bus)] : [];
  byId("role-part").hidden = lines.length === 0;
  byId("roles").replaceChildren(
    ...roles.map((role) => roleField(role, role === "data" ? vectors : lines, given[role], used[role])),
  );
  byId("needs-bus").hidden = bus !== undefined;
}

function chosenMap(): RoleMap {
  const lists = all<HTMLSelectElement>(document, "#roles select").filter(({ value }) => value !== "");
  return Object.fromEntries(lists.map(({ name, value }) => [name, value]));
}

function chosenSettings(): CaptureOptions {
  const map = chosenMap();
  return {
    ...Object.fromEntries(TYPED.map((option) => [option, TYPED_OPTIONS[option].parse(fieldOf(option).value.trim())])),
    module: moduleList.value || undefined,
    bus: BUSES.find((bus) => bus === busList.value),
    map: Object.keys(map).length > 0 ? map : undefined,
  };
}

function summaryOf({ module, vdd, bus, map }: Checked["used"]): string {
  const roles = Object.entries(map).filter(([role, name]) => role !== name.toLowerCase().replace("/", ""));
  const wires = roles.map(([role, name]) => `${labelOf(role)} on ${name}`).join(", ");
  return [module === "unknown" ? "Unknown chip" : module, formatVolts(vdd), BUS_NAMES[bus], wires]
    .filter(Boolean)
    .join(" · ");
}

export function showSettings(job: Job, outcome: Checked | Refused, onChange: (change: Change) => void): void {
  const { settings, moduleFiles } = job;
  const used = "used" in outcome ? outcome.used : undefined;
  byId("used").textContent = used ? printable(summaryOf(used)) : "";

  byId("own-modules").hidden = moduleFiles.length === 0;
  byId("own-modules").replaceChildren(...moduleFiles.map(({ name }) => make("option", { value: name }, name)));
  moduleList.options[0].text = automatic(settings.module ? undefined : used?.module);
  moduleList.value = settings.module ?? "";
  busList.options[0].text = automatic(settings.bus ? undefined : used && BUS_NAMES[used.bus]);
  busList.value = settings.bus ?? "";
  for (const option of TYPED) {
    const value = settings[option];
    const field = fieldOf(option);
    // "24MHz" stays as it was typed.
    if (value === undefined || TYPED_OPTIONS[option].parse(field.value.trim()) !== value)
      field.value = value?.toString(option === "address" ? 16 : 10) ?? "";
    field.setCustomValidity("");
  }
  fieldOf("vdd").placeholder = automatic(settings.vdd === undefined ? used && formatVolts(used.vdd) : undefined);

  const rolesFor = (given: RoleMap = {}) => {
    const bus = BUSES.find((each) => each === busList.value) ?? used?.bus;
    const found = Object.entries(bus === used?.bus ? (used?.map ?? {}) : {});
    const workedOut = found.filter(([role]) => settings.map?.[role] === undefined);
    showRoles(bus, outcome.channels, given, Object.fromEntries(workedOut));
  };
  rolesFor(settings.map);
  busList.onchange = () => rolesFor(chosenMap());
  byId("settings-form").onsubmit = (event) => {
    event.preventDefault();
    const chosen = chosenSettings();
    // A role is chosen for the bus that is on show.
    onChange({ moduleFiles, settings: { ...chosen, bus: chosen.bus ?? (chosen.map && used?.bus) } });
  };
  byId("reset").onclick = () => onChange({ moduleFiles, settings: {} });
  onChoice(byId("choose-module"), byId("module-files"), async (files) =>
    onChange({ moduleFiles: files, settings: { ...chosenSettings(), module: await moduleAmong(files) } }),
  );
}

for (const option of TYPED) {
  const [field, { parse, wayOut }] = [fieldOf(option), TYPED_OPTIONS[option]];
  field.addEventListener("input", () => {
    const text = field.value.trim();
    field.setCustomValidity(text === "" || parse(text) !== undefined ? "" : wayOut);
  });
}
