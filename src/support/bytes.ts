const MOST_ARGUMENTS = 8192;
const SHORT_WORD = 12;

/** A character for each byte. `TextDecoder` has no such encoding. */
export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = "";
  if (end - start <= SHORT_WORD)
    for (let at = start; at < Math.min(end, bytes.length); at++) text += String.fromCharCode(bytes[at]);
  else
    for (let at = start; at < end; at += MOST_ARGUMENTS)
      text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, Math.min(end, at + MOST_ARGUMENTS)));
  return text;
}

export function fromLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function base64(bytes: Uint8Array): string {
  return btoa(latin1(bytes));
}

export function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** Little-endian, and exact below 2^53. */
export function u64At(view: DataView, at: number): number {
  return view.getUint32(at, true) + view.getUint32(at + 4, true) * 2 ** 32;
}
