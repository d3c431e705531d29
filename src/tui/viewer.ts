import { setImmediate as nextTurn } from "node:timers/promises";
import { secondsAt } from "../bus/timebase.ts";
import type { Capture } from "../capture/capture.ts";
import type { Rotation } from "../controller/picture.ts";
import type { CheckChoices } from "../project/settings.ts";
import { verdictOf } from "../report/verdict.ts";
import { InputError } from "../support/input-error.ts";
import { formatVolts } from "../support/units.ts";
import { loadingScreen, screenLines } from "./draw/screen.ts";
import { pressed } from "./keys.ts";
import { frameDelayMs, playedOn } from "./moves.ts";
import { sightOf } from "./pictures.ts";
import { savePicture } from "./save.ts";
import { searchedOn } from "./search.ts";
import { loadSession, type Session } from "./session.ts";
import {
  carriedOver,
  focused,
  initialState,
  refusing,
  type Screen,
  type Size,
  saying,
  type ViewState,
} from "./state.ts";

const PROGRESS_MS = 40;
const INTERRUPTED = 130;

export interface ViewerSettings {
  terminal: Screen;
  rotation?: Rotation;
  /** Where pictures are saved. */
  folder: string;
}

function inOneLine({ problem }: InputError): string {
  return `${problem.cause}. ${problem.wayOut}`;
}

/** Holds the state, and does what plain functions cannot: loading, saving, timers and ending. */
export class Viewer {
  /** The exit status, once the user has left. It rejects if the viewer cannot go on. */
  readonly ended: Promise<number>;
  private open: { session: Session; state: ViewState } | undefined;
  private progress: number | undefined;
  private frame: string[] = [];
  private terminal: Screen;
  /** Keys typed during an analysis, which act on its result. */
  private typedAhead: string[] = [];
  private timer: NodeJS.Timeout | undefined;
  private isOver = false;
  private settle: { resolve(status: number): void; reject(error: unknown): void } | undefined;
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly capture: Capture,
    private readonly settings: ViewerSettings,
  ) {
    this.terminal = settings.terminal;
    this.ended = new Promise((resolve, reject) => {
      this.settle = { resolve, reject };
    });
  }

  readonly lines = (): string[] => this.frame;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Never rejects: a refusal becomes a message while there is an analysis to go back to, and else ends the viewer. */
  async load(options: CheckChoices): Promise<void> {
    const before = this.open;
    let canGoBack = before !== undefined;
    const onPass = () => {
      canGoBack = false;
      before?.session.trace.release();
    };
    try {
      this.showProgress(0);
      const session = await loadSession(this.capture, options, { onProgress: this.progressReporter(), onPass });
      this.show(
        session,
        before
          ? this.reanalyzed(before.state, session)
          : { ...initialState(session, this.terminal), rotation: this.settings.rotation ?? 0 },
      );
    } catch (error) {
      if (!(before && canGoBack && error instanceof InputError)) return this.fail(error);
      this.guarded(() => this.show(before.session, refusing(before.state, inOneLine(error))));
    }
    for (const key of this.typedAhead.splice(0)) this.press(key);
  }

  press(key: string): void {
    const { open } = this;
    if (key === "ctrl-c") this.quit(INTERRUPTED);
    else if (open && this.progress === undefined) this.guarded(() => this.act(open.session, open.state, key));
    else if (key === "q" && this.typedAhead.length === 0) this.quit(0);
    else this.typedAhead.push(key);
  }

  resize(size: Size): void {
    const { open, progress } = this;
    this.terminal = { ...this.terminal, ...size };
    if (progress === undefined && open) this.guarded(() => this.show(open.session, open.state));
    else this.publish(loadingScreen(this.capture.name, progress ?? 0, this.terminal));
  }

  quit(status: number): void {
    this.stop();
    this.settle?.resolve(status);
  }

  private fail(error: unknown): void {
    this.stop();
    this.settle?.reject(error);
  }

  private stop(): void {
    this.isOver = true;
    clearTimeout(this.timer);
  }

  private guarded(work: () => void): void {
    try {
      if (!this.isOver) work();
    } catch (error) {
      this.fail(error);
    }
  }

  private act(session: Session, before: ViewState, key: string): void {
    const { request, ...state } = pressed(before, session, key);
    if (request?.kind === "quit") this.quit(session.result.start === "no-traffic" ? 1 : 0);
    else this.show(session, request?.kind === "save" ? this.saved(session, state) : state);
    if (request?.kind === "analyze") void this.load(request.options);
  }

  private saved(session: Session, state: ViewState): ViewState {
    if (session.result.picture.width === 0) return refusing(state, "There is no picture to save");
    const moment = `${secondsAt(session.time, state.cursor).toFixed(6)}s`;
    const suffix = state.showing === "shown" ? moment : `${moment}-${state.showing}`;
    try {
      const name = savePicture(sightOf(state, session).picture, this.settings.folder, this.capture.name, suffix);
      return saying(state, `Saved ${name}`);
    } catch (error) {
      const cause = error instanceof InputError ? error.problem.cause : (error as Error).message;
      return refusing(state, `The picture was not saved in the current folder: ${cause}`);
    }
  }

  private reanalyzed(state: ViewState, session: Session): ViewState {
    const { result } = session;
    const { word, summary } = verdictOf(result);
    const kept = carriedOver(state, session);
    const shown = word === "FAIL" && kept.focus === "panel" ? focused(kept, "findings") : kept;
    return saying(shown, `${word} on ${result.module} at ${formatVolts(result.vdd)}. ${summary}`);
  }

  private progressReporter(): (share: number) => Promise<void> {
    let dueAt = performance.now() + PROGRESS_MS;
    return async (share) => {
      if (performance.now() < dueAt) return;
      this.showProgress(share);
      await nextTurn();
      if (this.isOver) throw new Error("The viewer was closed");
      dueAt = performance.now() + PROGRESS_MS;
    };
  }

  private showProgress(share: number): void {
    this.progress = share;
    const behind = this.open && this.frame;
    this.publish(loadingScreen(this.capture.name, share, this.terminal, behind));
  }

  private show(session: Session, given: ViewState): void {
    const state = { ...given, terminal: this.terminal };
    this.open = { session, state };
    this.progress = undefined;
    clearTimeout(this.timer);
    if (!this.isOver && (state.searching || state.playing)) {
      const [next, delay] = state.searching ? [searchedOn, 0] : [playedOn, frameDelayMs(state, session)];
      this.timer = setTimeout(() => this.guarded(() => this.show(session, next(state, session))), delay);
    }
    this.publish(screenLines(state, session));
  }

  private publish(lines: string[]): void {
    this.frame = lines;
    if (!this.isOver) for (const listener of this.listeners) listener();
  }
}
