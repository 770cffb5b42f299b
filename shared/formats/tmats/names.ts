import { CODE_NAME } from '../tmats-text/code-name.ts';

/** The recommended longest name. Ground stations that keep to it would cut a longer one short. */
const MAX_NAME_LENGTH = 32;

/** Spellings of the symbols that are common in names and units. */
const SPELLINGS: Record<string, string> = {
  ';': ',',
  '°': 'deg',
  μ: 'u',
  Ω: 'ohm',
  '±': '+/-',
  ß: 'ss',
  '–': '-',
  '—': '-',
  '−': '-',
  '·': '*',
  '×': 'x',
  '⁄': '/',
  '’': "'",
};

const LIKE_A_CODE_NAME = new RegExp(CODE_NAME, 'i');

/** Text as a TMATS value can hold it. There is no escaping, so this is all that keeps it inside its value. */
export function tmatsText(text: string): string {
  if (/^[\w./-]*$/.test(text)) return text;
  const ascii = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\s/g, ' ')
    .replace(/[^ -:<-~]/gu, (character) => SPELLINGS[character] ?? '_')
    .trim();
  return LIKE_A_CODE_NAME.test(ascii) ? ascii.replaceAll('\\', '/') : ascii;
}

function wholeName(name: string): string {
  return tmatsText(name.replace(/[;\s]/g, '_')).replaceAll(' ', '_') || '_';
}

/** A name as TMATS can link by it. */
export function tmatsName(name: string): string {
  return wholeName(name).slice(0, MAX_NAME_LENGTH);
}

/** Why TMATS cannot hold a name as it is, as phrases that follow "it". */
export function nameFaults(name: string): string[] {
  const checks: [boolean, string][] = [
    [name.includes(';'), 'has a semicolon'],
    [/\s/.test(name), 'has a blank'],
    [/[^!-~\s]/.test(name), 'has a character outside ASCII'],
    [LIKE_A_CODE_NAME.test(name), 'looks like a TMATS attribute'],
    [wholeName(name).length > MAX_NAME_LENGTH, `is longer than ${MAX_NAME_LENGTH} characters`],
  ];
  return checks.filter(([applies]) => applies).map(([, fault]) => fault);
}

/** What to tell someone who asks for a name that a TMATS export would have to alter. */
export function tmatsNameWarning(name: string): string | undefined {
  const faults = nameFaults(name);
  if (faults.length === 0) return undefined;
  return `TMATS, the ground station's set-up file, will spell this name ${tmatsName(name)}, because it ${faults.join(' and ')}.`;
}

/** Hands out names that differ from one another even where case is ignored, as it is in TMATS. */
export class NameRegister {
  private readonly taken = new Set<string>();
  private readonly lastNumber = new Map<string, number>();

  /** Takes the name as it is, if it is legal and free. */
  takeExactly(name: string): boolean {
    if (tmatsName(name) !== name || this.taken.has(name.toUpperCase())) return false;
    this.taken.add(name.toUpperCase());
    return true;
  }

  /** Takes the nearest legal and free name that ends in `ending`. */
  takeNearest(name: string, ending = ''): string {
    const legal = tmatsName(name);
    // Names that share this much compete for the same numbers; going on from the last keeps the search linear.
    const stem = legal.slice(0, MAX_NAME_LENGTH - ending.length - 7).toUpperCase() + ending;
    for (let suffix = ending; ;) {
      const candidate = legal.slice(0, MAX_NAME_LENGTH - suffix.length) + suffix;
      if (this.takeExactly(candidate)) return candidate;
      const number = (this.lastNumber.get(stem) ?? 1) + 1;
      this.lastNumber.set(stem, number);
      suffix = `_${number}${ending}`;
    }
  }
}
