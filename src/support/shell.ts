import { platform } from "#platform";

/**
 * One argument, as it can be pasted. On Windows that is for cmd and PowerShell alike, which takes a bare comma for a
 * list. No form suits both where the text has one of `"$%` or a backtick, and PowerShell's is then given.
 */
export function shellQuoted(text: string, isWindows = platform.isWindows): string {
  if (!isWindows) return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  if (/^[\w+=:./\\-]+$/.test(text)) return text;
  return /["$%`]/.test(text) ? `'${text.replaceAll("'", "''")}'` : `"${text.replace(/\\+$/, "$&$&")}"`;
}
