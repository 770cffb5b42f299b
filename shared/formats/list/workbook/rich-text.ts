import { isTrue, unescapeText, type Attributes } from './xml-part.ts';

/** A part of a cell's text. With no font of its own it has the cell's, and `struck` is absent. */
interface Run {
  text: string;
  struck?: boolean;
  raised?: boolean;
}

/** Most text has one font throughout. */
export type RichText = string | Run[];

/** Gathers the text of a shared or an inline string, from the events within it. */
export class RichTextReader {
  private runs: Run[] = [{ text: '' }];

  open(name: string, { val }: Attributes, parent: string | undefined): void {
    const run = this.runs.at(-1)!;
    if (name === 'r') this.runs.push({ text: '' });
    else if (name === 'rPr') run.struck = false;
    else if (name === 'strike' && parent === 'rPr') run.struck = isTrue(val ?? 'true');
    else if (name === 'vertAlign') run.raised = val === 'superscript';
  }

  /** A phonetic guide (rPh) is not part of the text. */
  text(text: string, element: string | undefined, parent: string | undefined): void {
    if (element === 't' && parent !== 'rPh') this.runs.at(-1)!.text += text;
  }

  /** The text so far, after which the next begins. */
  take(): RichText {
    const { runs } = this;
    this.runs = [{ text: '' }];
    if (runs.length === 1) return unescapeText(runs[0]!.text);
    return runs.filter(({ text }) => text !== '').map((run) => ({ ...run, text: unescapeText(run.text) }));
  }
}

export interface ShownText {
  text: string;
  /** Whether all of it is struck out. It is then kept, since nothing has taken its place. */
  struck: boolean;
  /** What was struck out of it, and is left out. */
  dropped?: string;
}

const RAISED_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** A power or a footnote's mark after a number must not become more of its digits. */
function joined(runs: Run[]): string {
  const raise = (text: string): string =>
    text.replace(/\d/g, (digit) => RAISED_DIGITS[Number(digit)]!).replace(/[-−]/g, '⁻');
  return runs
    .map(({ text, raised }, index) => {
      const before = runs[index - 1];
      return raised && !before?.raised && /\d ?$/.test(before?.text.slice(-2) ?? '') ? raise(text) : text;
    })
    .join('');
}

/** What a person takes a cell to say. */
export function shownText(rich: RichText, cellIsStruck: boolean): ShownText {
  if (typeof rich === 'string') return { text: rich, struck: cellIsStruck };
  const live = rich.filter(({ struck = cellIsStruck }) => !struck);
  const dropped = joined(rich.filter(({ struck = cellIsStruck }) => struck)).trim();
  if (dropped === '') return { text: joined(rich), struck: false };
  const text = joined(live);
  if (text.trim() === '') return { text: joined(rich), struck: true };
  return { text: text.replace(/ {2,}/g, ' '), struck: false, dropped };
}
