import { crc32 } from "node:zlib";
import type { Platform } from "../support/platform.ts";
import { keep, kindOf, list, open, read } from "./files.ts";
import { inflate } from "./inflate.ts";
import { packagePath } from "./package-root.ts";

export const platform: Platform = {
  isWindows: process.platform === "win32",
  packagePath,
  kindOf,
  list,
  read,
  open,
  keep,
  inflate,
  crc32,
};
