import { formatTime } from "../../../support/units.ts";
import { counted } from "../../../support/words.ts";
import { element, find } from "./dom.ts";
import { type ListItem, matcher } from "./list-items.ts";

/** As in the style sheet. */
const ROW_PX = 22;
const ROWS_DRAWN = 60;
const ROWS_ABOVE = 20;
const KEY_STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -15,
  PageDown: 15,
  Home: -1e9,
  End: 1e9,
};

/** A searchable list that draws only the rows in view. */
export class CommandList {
  private readonly view: HTMLElement;
  private readonly search: HTMLInputElement;
  private readonly problemsOnly: HTMLInputElement;
  private shown: readonly ListItem[];
  private selected: ListItem | undefined;

  /** `onSelect` hears of the rows that the user selects here. */
  constructor(
    private readonly root: HTMLElement,
    private readonly id: string,
    private readonly items: readonly ListItem[],
    private readonly onSelect: (item: ListItem) => void,
  ) {
    this.view = find(root, ".lines");
    this.search = find(root, "[type=search]");
    this.problemsOnly = find(root, "[type=checkbox]");
    this.shown = items;
    root.addEventListener("input", () => this.filter());
    this.view.addEventListener("scroll", () => this.draw());
    this.view.addEventListener("keydown", (event) => this.press(event));
    this.filter();
  }

  /** Selects the last row that `wanted` accepts. With `force`, a search that hides it is dropped. */
  reveal(wanted: (item: ListItem) => boolean, force: boolean): void {
    this.selected = this.items.findLast(wanted) ?? this.items[0];
    if (force && !this.shown.includes(this.selected)) {
      this.search.value = "";
      this.problemsOnly.checked = false;
      this.filter();
    }
    this.centre();
  }

  focus(): void {
    this.view.focus({ preventScroll: true });
  }

  private centre(): void {
    const at = this.selected ? this.shown.indexOf(this.selected) : -1;
    if (at >= 0) this.view.scrollTop = at * ROW_PX - this.view.clientHeight / 2;
    this.draw();
  }

  private filter(): void {
    this.shown = this.items.filter(matcher(this.search.value, this.problemsOnly.checked));
    const isAll = this.shown.length === this.items.length;
    find(this.root, "output").textContent = isAll ? "" : counted(this.shown.length, "match", "matches");
    find(this.view, "div").style.height = `${this.shown.length * ROW_PX}px`;
    this.view.scrollTop = 0;
    this.centre();
  }

  private select(item: ListItem): void {
    this.selected = item;
    this.onSelect(item);
    this.draw();
  }

  private press(event: KeyboardEvent): void {
    if (event.key === "Enter") this.view.querySelector<HTMLElement>("[aria-selected=true] a")?.click();
    if (!Object.hasOwn(KEY_STEPS, event.key) || this.shown.length === 0) return;
    event.preventDefault();
    const from = this.selected ? this.shown.indexOf(this.selected) : -1;
    const to = Math.max(0, Math.min(this.shown.length - 1, from + KEY_STEPS[event.key]));
    const { scrollTop, clientHeight } = this.view;
    this.view.scrollTop = Math.min(to * ROW_PX, Math.max(scrollTop, (to + 1) * ROW_PX - clientHeight));
    this.select(this.shown[to]);
  }

  private row(item: ListItem, at: number): HTMLElement {
    const { kind, atS, bytes, text, problem, finding } = item;
    const label = element(finding ? "a" : "span", "", text);
    if (finding) Object.assign(label, { href: `#${finding}`, tabIndex: -1 });
    const time = element("span", "", kind === "gap" ? "" : formatTime(atS));
    const row = element(
      "div",
      `line is-${kind}${problem ? " is-problem" : ""}`,
      time,
      element("span", "", bytes),
      label,
    );
    Object.assign(row, {
      id: `${this.id}-line-${at}`,
      role: "option",
      ariaSelected: String(item === this.selected),
      ariaPosInSet: String(at + 1),
      ariaSetSize: String(this.shown.length),
    });
    if (item === this.selected) this.view.setAttribute("aria-activedescendant", row.id);
    if (!finding) row.addEventListener("click", () => this.select(item));
    return row;
  }

  private draw(): void {
    const first = Math.max(0, Math.floor(this.view.scrollTop / ROW_PX) - ROWS_ABOVE);
    const rows = find(this.view, "div");
    this.view.removeAttribute("aria-activedescendant");
    rows.style.paddingTop = `${first * ROW_PX}px`;
    rows.replaceChildren(...this.shown.slice(first, first + ROWS_DRAWN).map((item, at) => this.row(item, first + at)));
  }
}
