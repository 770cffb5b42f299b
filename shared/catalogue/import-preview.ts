import type { ChangeCounts } from './changes.ts';

/** What importing a file would do to a catalogue. The lists stop at 1,000 of each kind, and the counts do not. */
export interface ImportPreview extends ChangeCounts {
  /** The import is refused if the catalogue has changed since. */
  baseEdit: number;
  unchanged: number;
  changes: { name: string; kind: keyof ChangeCounts; details: string[] }[];
  /** The missions with accepted lines of those names, and how many names. */
  missions: { id: string; name: string; count: number }[];
  /** With any, nothing can be imported. */
  problemCount: number;
  problems: string[];
  warningCount: number;
  warnings: string[];
  links?: string[];
  sheets?: string[];
  sheet?: string;
}
