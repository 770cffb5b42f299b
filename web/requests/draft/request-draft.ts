import type { Backup } from './backup.ts';
import { combine } from './combine.ts';
import { historyOf, redone, undone, withStep, type History } from './history.ts';
import { sameLines, withoutBlankEnd, type Line } from './line.ts';

export type Lines = readonly Line[];

export interface SavedLines {
  lines: Lines;
  editNumber: number;
}

export type SaveAnswer = { editNumber: number } | { staleChanges: string[] } | { refusal: string };

/** Both reject when the server cannot be reached. */
export interface DraftServer {
  load: () => Promise<SavedLines>;
  save: (lines: Lines, baseEdit: number) => Promise<SaveAnswer>;
}

export interface DraftState {
  history: History<Lines>;
  unsaved: boolean;
  /** Whether what is unsaved would survive a reload. */
  backedUp: boolean;
  trouble?:
    | { kind: 'unreachable' }
    | { kind: 'refused'; message: string }
    | { kind: 'stale'; changes: string[]; theirs: SavedLines };
}

const PAUSE_MILLISECONDS = 800;
const RETRY_MILLISECONDS = 3000;
const MAX_UNANSWERED = 4;

/** A request's working copy in the browser: undo, saving after each pause, and what to do when a save fails. */
export class RequestDraft {
  private state: DraftState;
  private base: SavedLines;
  /** Sent with no answer, so the server may hold any of them. */
  private unanswered: Lines[] = [];
  /** The history before the cell that is being typed in, whose keystrokes make one step. */
  private beforeTyping?: History<Lines>;
  /** Whether the lines were recovered onto a list that has changed, which the user has yet to be told. */
  private announceStale: boolean;
  private saving: Promise<void> = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;
  private readonly listeners = new Set<() => void>();
  private readonly server: DraftServer;
  private readonly backup: Backup;

  constructor(saved: SavedLines, server: DraftServer, backup: Backup) {
    this.server = server;
    this.backup = backup;
    const { lines = saved.lines, staleEdit } = backup.recover(saved.lines) ?? {};
    const unsaved = !sameLines(lines, saved.lines);
    // Saving on the old edit makes the server say who has changed what since.
    this.base = { ...saved, editNumber: (unsaved ? staleEdit : undefined) ?? saved.editNumber };
    const history = unsaved ? withStep(historyOf(saved.lines), lines) : historyOf(saved.lines);
    this.state = { history, unsaved, backedUp: true };
    this.announceStale = unsaved && staleEdit !== undefined;
    if (!unsaved) backup.clear();
  }

  readonly getState = (): DraftState => this.state;

  /** Saving goes on by itself while anyone listens, and once more when the last one leaves. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    this.saveAfter(0);
    return () => {
      this.listeners.delete(listener);
      void this.save();
    };
  };

  /** One step of the undo history, which takes in any typing before it. */
  change(lines: Lines): void {
    const history = this.beforeTyping ?? this.state.history;
    const next = withoutBlankEnd(lines);
    this.beforeTyping = undefined;
    this.show(sameLines(next, history.present) ? history : withStep(history, next));
  }

  type(lines: Lines): void {
    this.beforeTyping ??= this.state.history;
    this.show(withStep(this.beforeTyping, lines));
  }

  readonly undo = (): void => this.show(undone(this.state.history));
  readonly redo = (): void => this.show(redone(this.state.history));

  /** Saves now. Gives the edit that holds the lines, or undefined if they could not be saved. */
  async save(): Promise<number | undefined> {
    await this.inTurn(() => this.send());
    return this.state.unsaved ? undefined : this.base.editNumber;
  }

  /** Takes up a later edit by someone else, unless there is unsaved work, whose save will meet it. */
  catchUp(editNumber: number): Promise<void> {
    return this.inTurn(async () => {
      const idle = (): boolean => !this.state.unsaved && !this.beforeTyping;
      if (editNumber <= this.base.editNumber || !idle()) return;
      const theirs = await this.server.load().catch(() => undefined);
      if (!theirs || !idle()) return;
      const same = sameLines(theirs.lines, this.base.lines);
      this.rebase(
        same ? { ...theirs, lines: this.base.lines } : theirs,
        same ? undefined : historyOf(theirs.lines),
      );
    });
  }

  /** Ends a clash with someone else's edit. Either way, undo brings my own lines back. */
  settle(choice: 'both' | 'theirs'): void {
    const { trouble, history } = this.state;
    if (trouble?.kind !== 'stale') return;
    const { lines } = trouble.theirs;
    const next = choice === 'both' ? combine(lines, this.base.lines, history.present) : lines;
    this.beforeTyping = undefined;
    this.rebase(trouble.theirs, withStep(history, next));
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    return (this.saving = this.saving.then(work));
  }

  private async send(): Promise<void> {
    if (!this.state.unsaved || this.state.trouble?.kind === 'stale') return;
    const lines = this.state.history.present;
    const earlier = this.unanswered;
    if (!earlier.includes(lines)) this.unanswered = [...earlier.slice(0, MAX_UNANSWERED - 1), lines];
    this.show(this.state.history);
    try {
      const answer = await this.server.save(lines, this.base.editNumber);
      if ('editNumber' in answer) return this.rebase({ lines, editNumber: answer.editNumber });
      this.unanswered = earlier;
      if ('refusal' in answer)
        return this.show(this.state.history, { kind: 'refused', message: answer.refusal });
      await this.meetLaterEdit(answer.staleChanges);
    } catch {
      this.show(this.state.history, { kind: 'unreachable' });
    }
  }

  private async meetLaterEdit(changes: string[]): Promise<void> {
    const theirs = await this.server.load();
    // A new title, or a save of mine whose answer was lost, is no clash.
    const known = [this.base.lines, ...this.unanswered].find((lines) => sameLines(lines, theirs.lines));
    if (!known || this.announceStale)
      return this.show(this.state.history, { kind: 'stale', changes, theirs });
    this.rebase({ ...theirs, lines: known });
    await this.send();
  }

  private rebase(saved: SavedLines, history = this.state.history): void {
    [this.base, this.unanswered, this.announceStale] = [saved, [], false];
    this.state = { ...this.state, trouble: undefined };
    this.show(history);
  }

  private show(history: History<Lines>, trouble = this.state.trouble): void {
    const bases = [this.base.lines, ...this.unanswered];
    const unsaved = this.unanswered.length > 0 || !sameLines(history.present, this.base.lines);
    const backedUp = !unsaved || this.backup.keep(this.base.editNumber, bases, history.present);
    if (!unsaved) this.backup.clear();
    const edited = history !== this.state.history;
    this.state = {
      history,
      unsaved,
      backedUp,
      trouble: unsaved || trouble?.kind === 'stale' ? trouble : undefined,
    };
    for (const listener of this.listeners) listener();
    // A refused save is tried again only after a further edit.
    if (trouble?.kind === 'refused' && !edited) clearTimeout(this.timer);
    else this.saveAfter(trouble?.kind === 'unreachable' ? RETRY_MILLISECONDS : PAUSE_MILLISECONDS);
  }

  private saveAfter(milliseconds: number): void {
    clearTimeout(this.timer);
    if (this.state.unsaved && this.listeners.size > 0)
      this.timer = setTimeout(() => void this.save(), milliseconds);
  }
}
