#!/usr/bin/env node
import { join } from "node:path";
import { Bundles, COMMANDS, type Commands } from "./cached-bundle.ts";

const args = process.argv.slice(2);
const command = args.find((arg) => arg !== "--");

// Ink can only be imported, so `view` runs from the modules that the library is made of.
if (command === "view") import("./main.ts").then(({ main }) => main(args));
else (new Bundles(join(__dirname, "bundles"), require).load(COMMANDS) as Commands).main(args);
