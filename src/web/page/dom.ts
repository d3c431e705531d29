import { find } from "../../report/html/browser/dom.ts";
import { fromLatin1 } from "../../support/bytes.ts";
import { printable } from "../../support/words.ts";
import type { Thumbnail } from "../messages.ts";

export function byId<T extends Element = HTMLElement>(id: string): T {
  return find<T>(document, `#${id}`);
}

/** Strings become text nodes, with control characters made visible. No markup is ever made from a string. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string | false | undefined)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flatMap((child) => (typeof child === "string" ? printable(child) : child || [])));
  return made;
}

export function glass({ source, width, height, isRound }: Thumbnail): HTMLElement {
  // Small glass is enlarged by whole pixels, and large glass is smoothed as it shrinks.
  const scale = Math.max(1, Math.floor(Math.min(256 / width, 160 / height)));
  const className = isRound ? "round" : height > 128 ? "large" : "";
  const image = make("img", { src: source, width: scale * width, height: scale * height, alt: "", className });
  return make("span", { className: "glass" }, image);
}

/** The bytes that the build put into an element, in base 64. */
export function embedded(element: Element): Blob {
  return new Blob([fromLatin1(atob(element.textContent ?? "")).slice()]);
}
