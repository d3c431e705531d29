export type Signature = "empty" | "zip" | "saleae-binary" | "logicdata" | "vcd" | "text" | "binary";

const VCD_KEYWORD = /^[ \t]*\$(date|version|comment|timescale|scope|var)\s/im;

/** Tells a file's family from its first bytes, without loading any reader. */
export function signatureOf(head: Buffer): Signature {
  const start = head.toString("latin1", 0, 4096);
  if (start.startsWith("PK\x03\x04")) return "zip";
  if (start.startsWith("<SALEAE>")) return "saleae-binary";
  if (start.startsWith("\x7f") && start.slice(0, 32).includes("Data save")) return "logicdata";
  if (VCD_KEYWORD.test(start)) return "vcd";
  if (start.slice(0, 256).includes("\0")) return "binary";
  return start.trim() === "" && head.toString("latin1").trim() === "" ? "empty" : "text";
}
