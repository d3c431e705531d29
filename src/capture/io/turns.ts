/** How long signals, keys and timers may have to wait. */
const TURN_MS = 15;

let turnStart = Date.now();

/** Reading and inflating never wait for anything, so now and then they let the event loop run. */
export async function letOthersRun(): Promise<void> {
  if (Math.abs(Date.now() - turnStart) < TURN_MS) return;
  await new Promise((resolve) => setImmediate(resolve));
  turnStart = Date.now();
}
