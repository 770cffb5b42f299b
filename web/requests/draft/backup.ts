import { LINE_FIELDS } from '@shared/merge/line-difference.ts';
import { combine } from './combine.ts';
import { lineOf, type Line } from './line.ts';

type Lines = readonly Line[];
type Cells = string[];

/** The lines as a difference from a saved list, so that a keystroke in 50,000 rows stores one line. */
interface Patch {
  basePrint: string;
  /** Rows of the saved list, from and up to, and the lines typed between them. */
  parts: ({ from: number; to: number } | Cells)[];
  removed: Cells[];
}

interface Stored {
  baseEdit: number;
  patches: Patch[];
}

export interface Recovered {
  lines: Lines;
  /** Set when the server has moved on meanwhile: the edit that the changes were made to. */
  staleEdit?: number;
}

/** Release 0.1.0 stored this many cells of a line, and what it left in a browser must still match its list. */
const FEWEST_CELLS = 8;

function cellsOf(line: Line): Cells {
  const cells = LINE_FIELDS.map((field) => line[field]);
  while (cells.length > FEWEST_CELLS && cells.at(-1) === '') cells.pop();
  return cells;
}

const lineFrom = (cells: Cells): Line =>
  lineOf(Object.fromEntries(LINE_FIELDS.map((field, at) => [field, cells[at]])));

const indexes = new WeakMap<Lines, { print: string; rowOf: Map<Line, number> }>();

function indexOf(lines: Lines): { print: string; rowOf: Map<Line, number> } {
  if (!indexes.has(lines)) {
    // FNV-1a: it only has to tell one saved list from the next.
    const text = JSON.stringify(lines.map(cellsOf));
    let hash = 0x811c9dc5;
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    indexes.set(lines, {
      print: `${text.length}:${hash}`,
      rowOf: new Map(lines.map((line, row) => [line, row])),
    });
  }
  return indexes.get(lines)!;
}

function patchOf(base: Lines, lines: Lines): Patch {
  const { print, rowOf } = indexOf(base);
  const kept = new Uint8Array(base.length);
  const parts: Patch['parts'] = [];
  for (const line of lines) {
    const row = rowOf.get(line);
    const last = parts.at(-1);
    if (row === undefined) parts.push(cellsOf(line));
    else if (last && 'to' in last && last.to === row) last.to++;
    else parts.push({ from: row, to: row + 1 });
    if (row !== undefined) kept[row] = 1;
  }
  return { basePrint: print, parts, removed: base.filter((_, row) => !kept[row]).map(cellsOf) };
}

function restore({ baseEdit, patches }: Stored, saved: Lines): Recovered {
  const exact = patches.find(({ basePrint }) => basePrint === indexOf(saved).print);
  if (exact) {
    return {
      lines: exact.parts.flatMap((part) => ('to' in part ? saved.slice(part.from, part.to) : lineFrom(part))),
    };
  }
  const { parts, removed } = patches[0]!;
  const typed = parts.filter((part): part is Cells => Array.isArray(part)).map(lineFrom);
  return { lines: combine(saved, removed.map(lineFrom), typed), staleEdit: baseEdit };
}

/** What is typed and not yet saved, kept in the browser. Every keystroke is written before a reload can come. */
export class Backup {
  private readonly storage: () => Storage;
  private readonly key: string;
  private written: string | null = null;

  /** `storage` is asked each time, since a browser that forbids storage throws on the asking. */
  constructor(storage: () => Storage, key: string) {
    this.storage = storage;
    this.key = key;
  }

  /** `bases` are the lists that the server may hold: the last known, and any whose save has no answer yet. */
  keep(baseEdit: number, bases: Lines[], lines: Lines): boolean {
    const stored: Stored = { baseEdit, patches: bases.map((base) => patchOf(base, lines)) };
    const text = JSON.stringify(stored);
    try {
      this.storage().setItem(this.key, text);
      this.written = text;
      return true;
    } catch {
      return false;
    }
  }

  /** Leaves alone what another tab has written since. */
  clear(): void {
    if (this.written !== null && this.storage().getItem(this.key) === this.written)
      this.storage().removeItem(this.key);
    this.written = null;
  }

  recover(saved: Lines): Recovered | undefined {
    try {
      this.written = this.storage().getItem(this.key);
      return this.written === null ? undefined : restore(JSON.parse(this.written) as Stored, saved);
    } catch {
      return undefined;
    }
  }
}
