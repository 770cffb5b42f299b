export type Scheme = 'light' | 'dark';

export const MONOSPACE = 'ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace';
/** The width of a monospaced character, as a share of the font size. */
export const CHARACTER_WIDTH = 0.605;

export interface Palette {
  background: string;
  ruler: string;
  rulerText: string;
  line: string;
  text: string;
  empty: string;
  overhead: string;
  accent: string;
  onAccent: string;
  legal: string;
  legalFill: string;
  refused: string;
  /** How much of a hue goes into a cell. Neighbours take turns, so that parameters of one colour stay apart. */
  tones: readonly number[];
}

export const PALETTES: Record<Scheme, Palette> = {
  light: {
    background: '#ffffff',
    ruler: '#f6f7f9',
    rulerText: '#58616d',
    line: '#dfe3e8',
    text: '#14181f',
    empty: '#f3f4f6',
    overhead: '#535d6b',
    accent: '#16305e',
    onAccent: '#ffffff',
    legal: '#12803c',
    legalFill: '#b3f0c6',
    refused: '#d92020',
    tones: [0.45, 0.52, 0.39],
  },
  dark: {
    background: '#14171c',
    ruler: '#1a1e24',
    rulerText: '#a0a8b4',
    line: '#2e343d',
    text: '#f4f6f9',
    empty: '#1e2229',
    overhead: '#454e5b',
    accent: '#e4eeff',
    onAccent: '#10141a',
    legal: '#6ee7a0',
    legalFill: '#17803d',
    refused: '#ff7b7b',
    tones: [0.56, 0.62, 0.5],
  },
};

function channels(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

/** Colours are written #rrggbb. `amount` is the share of `to`. */
export function mix(from: string, to: string, amount: number): string {
  const target = channels(to);
  const mixed = channels(from).map((value, at) => Math.round(value + (target[at]! - value) * amount));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

/** The colour as one element of a Uint32Array laid over ImageData, whatever the machine's byte order. */
export function pixelOf(colour: string): number {
  return new Uint32Array(Uint8Array.of(...channels(colour), 255).buffer)[0]!;
}

export function cellColour(palette: Palette, hue: string, tone = 0): string {
  return mix(palette.background, hue, palette.tones[tone]!);
}
