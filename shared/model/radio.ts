// From bit rate to MHz. Every width here is an estimate: a factor times the bit rate.
import { formatNumber } from './number-text.ts';
import { exactValue, toRate, type Rate } from './rate.ts';
import type { LineCode } from './signal.ts';

export const WIDTH_MEASURES = { power: '99% power', spacing: 'channel spacing' };
type WidthMeasure = keyof typeof WIDTH_MEASURES;

/** With the usual factors, in MHz for each Mbit/s of NRZ data. Spacing is that between two like signals. */
export const MODULATIONS = {
  'pcm-fm': { name: 'PCM/FM', power: '1.16', spacing: '2.2' },
  soqpsk: { name: 'SOQPSK-TG', power: '0.78', spacing: '1.1' },
  'artm-cpm': { name: 'ARTM CPM', power: '0.56', spacing: '0.85' },
};
export type Modulation = keyof typeof MODULATIONS;

export interface RadioOptions {
  modulation?: Modulation;
  /** Which width is meant. Absent means the one that holds 99% of the power. */
  widthMeasure?: WidthMeasure;
  /** MHz for each Mbit/s, in place of the modulation's usual factor. An exact decimal, written like a rate. */
  widthFactor?: Rate;
  /** The estimated width may be no more. It can lower the top bit rate, but never raises it. */
  maxWidthMhz?: Rate;
}

export const RADIO_OPTIONS = ['modulation', 'widthMeasure', 'widthFactor', 'maxWidthMhz'] as const;

export type Radio = RadioOptions & { lineCode?: LineCode };

const MEGA = 1_000_000;
const DIGITS_SHOWN = 3;

export function isBiPhase(lineCode: LineCode | undefined): boolean {
  return lineCode?.startsWith('BIO') ?? false;
}

/** The radio as it sends one map, whose own line code counts. */
export function radioOf({ lineCode }: { lineCode?: LineCode }, radio: RadioOptions): Radio {
  return { ...radio, lineCode };
}

/** Undefined with no modulation and no factor. Bi-phase doubles a usual factor; a given one stands as it is. */
export function widthFactorOf(radio: Radio): Rate | undefined {
  const { modulation, widthMeasure = 'power', widthFactor, lineCode } = radio;
  if (widthFactor || !modulation) return widthFactor;
  return toRate(exactValue(MODULATIONS[modulation][widthMeasure]).mul(isBiPhase(lineCode) ? 2 : 1));
}

/** The highest whole bit rate within the limit in MHz; Infinity if there is none. */
export function bitRateWithinWidth(radio: Radio): number {
  const factor = radio.maxWidthMhz && widthFactorOf(radio);
  if (!factor) return Infinity;
  return exactValue(radio.maxWidthMhz!).mul(MEGA).div(exactValue(factor)).floor().valueOf();
}

/** In MHz, to three digits. It is rounded up, so that as a limit it would let the bit rate through. */
export function widthOf(bitRate: number, radio: Radio): Rate | undefined {
  const factor = widthFactorOf(radio);
  if (!factor || !(bitRate > 0)) return undefined;
  const width = exactValue(factor).mul(Math.ceil(bitRate)).div(MEGA);
  const places = DIGITS_SHOWN - 1 - Math.floor(Math.log10(width.valueOf()));
  return toRate(width.ceil(Math.max(0, places)));
}

/** Which width is meant: "99% power, PCM/FM, 1.16 × the bit rate". */
export function describeWidthBasis(radio: Radio): string | undefined {
  const { modulation, widthMeasure = 'power', widthFactor, lineCode } = radio;
  const factor = widthFactorOf(radio);
  const parts = [
    WIDTH_MEASURES[widthMeasure],
    modulation && MODULATIONS[modulation].name,
    !widthFactor && isBiPhase(lineCode) && 'bi-phase',
    `${factor} × the bit rate`,
  ];
  return factor && parts.filter(Boolean).join(', ');
}

/** "about 0.96 MHz (99% power, PCM/FM, 1.16 × the bit rate)". */
export function describeWidth(bitRate: number, radio: Radio): string | undefined {
  const width = widthOf(bitRate, radio);
  return width && `about ${width} MHz (${describeWidthBasis(radio)})`;
}

/** "826,924 bit/s", and with a modulation "826,924 bit/s (≈0.96 MHz)". */
export function describeBitRate(bitRate: number, radio: Radio): string {
  const width = widthOf(bitRate, radio);
  return `${formatNumber(bitRate)} bit/s${width ? ` (≈${width} MHz)` : ''}`;
}
