import { fromLatin1, latin1 } from "../../support/bytes.ts";
import { decodeText } from "../io/encoding.ts";
import { BadText, SPACE, scanText, type TextScanner } from "../io/scan-text.ts";
import type { Source } from "../io/source.ts";
import { LIMITS } from "../limits.ts";
import { damaged, quote } from "../problems.ts";
import { Remarks } from "../recording.ts";

export interface Variable {
  type: string;
  width: number;
  /** The identifier's bytes, as Latin-1. */
  id: string;
  /** With any range or index. */
  reference: string;
  scope: string;
}

export interface Header {
  variables: Variable[];
  timescale?: string;
  /** The text of `$version` and `$comment`, where a producer says what it is. */
  description: string;
  bodyOffset: number;
  /** The first time stamp, without its `#`, or "0" where values come before any. */
  firstTime: string;
}

const MAX_WORDS_KEPT = 200;
const MAX_DESCRIPTION_LENGTH = 20_000;
const MAX_PATH_LENGTH = 10_000;
/** In UTF-8, as text pasted from a web page has it. After a keyword, it would hide the declarations that follow. */
const NO_BREAK_SPACE = "\xc2\xa0";
const DUMP_KEYWORD = /^\$dump(vars|all|on|off)$/;

export async function readHeader(source: Source): Promise<Header> {
  const scanner = new HeaderScanner();
  for await (const _ of scanText(source, 0, scanner, new Remarks())) if (scanner.isDone) break;
  if (!scanner.isDone) {
    const cause = scanner.hasEnded ? "It declares signals but holds no values." : "It ends within its declarations.";
    throw damaged(source.name, undefined, cause);
  }
  return scanner.header;
}

/** Reads the declarations, up to the first time stamp or value. `$enddefinitions` is not always there. */
class HeaderScanner implements TextScanner {
  readonly boundary = "word";
  readonly header: Header = { variables: [], description: "", bodyOffset: 0, firstTime: "0" };
  isDone = false;
  hasEnded = false;
  private keyword: string | undefined;
  private words: string[] = [];
  private readonly scopes = [""];

  scan(bytes: Uint8Array, end: number, offset: number): number {
    for (let at = 0; at < end && !this.isDone; at++) {
      const start = at;
      while (bytes[at] > SPACE) at++;
      if (at === start) continue;
      this.header.bodyOffset = offset + start;
      const text = latin1(bytes, start, at);
      if (!text.includes(NO_BREAK_SPACE)) this.take(text, start);
      else for (const word of text.split(NO_BREAK_SPACE)) if (word) this.take(word, start);
    }
    return end;
  }

  private take(word: string, at: number): void {
    const lowered = word.startsWith("$") ? word.toLowerCase() : word;
    if (this.keyword !== undefined) {
      if (lowered === "$end") this.declare(this.keyword, at);
      else if (this.words.length < MAX_WORDS_KEPT) this.words.push(word);
    } else if (lowered.startsWith("$dumpports")) {
      throw extendedVcd(at);
    } else if (DUMP_KEYWORD.test(lowered)) {
      this.hasEnded = true;
    } else if (word.startsWith("$")) {
      if (lowered !== "$end") this.keyword = lowered;
    } else if (this.header.variables.length > 0 || this.hasEnded) {
      // Before any variable, stray text is a banner: sigrok-cli prints one.
      this.isDone = true;
      if (word.startsWith("#")) this.header.firstTime = word.slice(1);
    }
  }

  private declare(keyword: string, at: number): void {
    const { header, scopes, words } = this;
    this.keyword = undefined;
    this.words = [];
    const scope = scopes[scopes.length - 1];
    if (keyword === "$var") header.variables.push(parseVariable(words, scope, at));
    else if (keyword === "$scope") scopes.push([scope, nameOf(words.slice(1))].filter(Boolean).join("."));
    else if (keyword === "$upscope" && scopes.length > 1) scopes.pop();
    else if (keyword === "$timescale") header.timescale = words.join("");
    else if (keyword === "$enddefinitions") this.hasEnded = true;
    else if (keyword === "$version" || keyword === "$comment") {
      if (header.description.length < MAX_DESCRIPTION_LENGTH)
        header.description += `${nameOf(words).replace(/\s/g, " ")}\n`;
    }
    const wayOut = "Dump only the scope that holds the display's signals.";
    if (header.variables.length > LIMITS.vcdVariables) {
      throw new BadText(at, `It declares more than ${LIMITS.vcdVariables} variables, which is the limit.`, { wayOut });
    }
    if (scope.length > MAX_PATH_LENGTH) {
      throw new BadText(at, `A scope's path is longer than ${MAX_PATH_LENGTH} characters, the limit.`, { wayOut });
    }
  }
}

export function extendedVcd(at: number): BadText {
  const wayOut = "Have the test bench write a plain one, with $dumpfile and $dumpvars in place of $dumpports.";
  return new BadText(at, "This is an extended VCD (EVCD), which records the strength of ports and is not read.", {
    wayOut,
  });
}

function parseVariable(words: string[], scope: string, at: number): Variable {
  const [type, size = "", ...rest] = words;
  if (type?.toLowerCase() === "port" && (size.startsWith("[") || /^<\d+$/.test(rest[0]))) throw extendedVcd(at);
  // Scopy leaves out the space between the width and the identifier.
  const [, width, joinedId] = size.match(/^(\d{1,7})(.*)$/) ?? [];
  const [id, ...name] = joinedId ? [joinedId, ...rest] : rest;
  if (width === undefined || name.length === 0 || name.includes("$var")) {
    throw new BadText(at, `${quote(`$var ${words.join(" ")}`)} is not a type, a width, an identifier and a name.`);
  }
  return { type: type.toLowerCase(), width: Number(width), id, reference: nameOf(name), scope };
}

function nameOf(words: string[]): string {
  const name = words.join(" ").replace(/^\\/, "");
  return /[\x80-\xff]/.test(name) ? decodeText(fromLatin1(name)) : name;
}
