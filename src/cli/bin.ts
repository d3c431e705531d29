#!/usr/bin/env node
import modules from "node:module";

// From Node 22.8 on, this spares later runs from compiling what is loaded below.
(modules as { enableCompileCache?(): void }).enableCompileCache?.();

if (process.env.PANELSCOPE_DEBUG) process.setSourceMapsEnabled(true);

// The build makes both of these from main.ts.
const args = process.argv.slice(2);
if (args.find((arg) => arg !== "--") === "view") import("./main.js").then(({ main }) => main(args));
else (require("./main.cjs") as typeof import("./main.ts")).main(args);
