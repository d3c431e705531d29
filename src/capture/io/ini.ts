/** The keys of one section of an INI file, in lower case. */
export function iniSection(text: string, section: string): Map<string, string> {
  const keys = new Map<string, string>();
  let inside = false;
  for (const line of text.split(/[\r\n]+/).map((line) => line.trim())) {
    const equals = line.indexOf("=");
    if (line.startsWith("[")) inside = line === `[${section}]`;
    else if (inside && equals > 0) keys.set(line.slice(0, equals).trim().toLowerCase(), line.slice(equals + 1).trim());
  }
  return keys;
}

/** The values of keys such as `probe3`, in the order of their numbers. */
export function numberedKeys(keys: Map<string, string>, prefix: string): { number: number; name: string }[] {
  return [...keys]
    .filter(([key]) => key.startsWith(prefix) && /^\d+$/.test(key.slice(prefix.length)))
    .map(([key, name]) => ({ number: Number(key.slice(prefix.length)), name: name || key }))
    .sort((a, b) => a.number - b.number);
}
