/** Writes the manual's tables that are made from declarations. */
import { readFileSync, writeFileSync } from "node:fs";
import { currentPages } from "./manual-tables.ts";

for (const [path, text] of await currentPages((page) => readFileSync(page, "utf8"))) writeFileSync(path, text);
