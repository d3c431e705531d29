#!/usr/bin/env node
import { loadBundle } from "./cached-bundle.ts";

const args = process.argv.slice(2);

// Ink can only be imported, so `view` runs from the modules that the library is made of.
if (args[0] === "view") import("./main.ts").then(({ main }) => main(args));
else loadBundle(__dirname).main(args);
