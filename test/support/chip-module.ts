const GLASS = {
  ssd1322: "256x64",
  ssd1327: "128x128",
  ssd1331: "96x64",
  ssd1351: "128x128",
  sh1107: "128x128",
  ch1120: "128x160",
  pcd8544: "84x48",
  st7735: "128x160",
  st7789: "240x320",
  ili9341: "240x320",
  gc9a01: "240x240",
};

/** A built-in module that adds nothing to its controller's own limits. */
export function moduleOn(chip: string): string {
  return `${chip}-${GLASS[chip] ?? "128x64"}`;
}
