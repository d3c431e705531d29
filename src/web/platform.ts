import { viewOf } from "../support/bytes.ts";
import { InputError } from "../support/input-error.ts";
import { blobFile, type Platform } from "../support/platform.ts";

/** What paths lead to in a browser. A page first puts in the package's files, under paths such as `dist/catalog.jsonl`. */
export const files = new Map<string, Uint8Array<ArrayBuffer>>();

/** The remainder of each byte when 0 to 3 more follow it, so that a session's samples are summed four at a time. */
const [CRC_0, CRC_1, CRC_2, CRC_3] = [8, 16, 24, 32].map((bits) =>
  Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < bits; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  }),
);

/** All that a write inflates to is held at once, and idle samples pack a thousandfold. */
const MOST_PACKED_BYTES = 16 * 1024;

export const platform: Platform = {
  isWindows: navigator.userAgent.includes("Windows"),
  packagePath: (path) => path,
  kindOf: (path) => (files.has(path) ? "file" : platform.list(path).length > 0 ? "folder" : undefined),
  list(folder) {
    const inside = [...files.keys()].filter((path) => path.startsWith(`${folder}/`));
    return [...new Set(inside.map((path) => `${folder}/${path.slice(folder.length + 1).split("/")[0]}`))];
  },
  read(path, mostBytes = Number.POSITIVE_INFINITY) {
    const bytes = files.get(path);
    if (bytes && bytes.length <= mostBytes) return bytes;
    const cause = bytes
      ? `It has more than the ${mostBytes} bytes that such a file may have.`
      : "There is no such file.";
    throw new InputError({ file: path, cause, wayOut: "Check that this is the file you meant." });
  },
  open: async (path) => blobFile(path, new Blob([platform.read(path)])),
  async keep(name, content) {
    const pieces: Blob[] = [];
    for await (const bytes of content) pieces.push(new Blob([bytes.slice()]));
    return blobFile(name, new Blob(pieces));
  },
  async *inflate(packed, container) {
    const { readable, writable } = new DecompressionStream(container);
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    const feed = async () => {
      for await (const bytes of packed)
        for (let at = 0; at < bytes.length; at += MOST_PACKED_BYTES)
          await writer.write(bytes.slice(at, at + MOST_PACKED_BYTES));
      // A write waits until all before it has been read, which closing a cut stream would discard.
      await writer.write(new Uint8Array());
      await writer.close();
    };
    const feeding = feed().catch((error) => writer.abort(error));
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      await Promise.allSettled([reader.cancel(), feeding]);
    }
  },
  crc32(bytes, before = 0) {
    const view = viewOf(bytes);
    let [crc, at] = [~before, 0];
    for (; at + 4 <= bytes.length; at += 4) {
      crc ^= view.getInt32(at, true);
      crc = CRC_3[crc & 0xff] ^ CRC_2[(crc >>> 8) & 0xff] ^ CRC_1[(crc >>> 16) & 0xff] ^ CRC_0[crc >>> 24];
    }
    for (; at < bytes.length; at++) crc = CRC_0[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
    return ~crc >>> 0;
  },
};
