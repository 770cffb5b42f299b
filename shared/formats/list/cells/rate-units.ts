import { Fraction } from 'fraction.js';

export interface RateUnit {
  /** Whether a number in this unit is the time between samples. */
  period: boolean;
  /** To hertz, or to seconds. */
  factor: Fraction;
}

export const HERTZ: RateUnit = { period: false, factor: new Fraction(1) };

const TIMES: [RegExp, Fraction][] = [
  [/^(?:s|se[ck]s?|seconde?s?|sekunden?|segundos?|secondo|с|сек|秒)$/, new Fraction(1)],
  [/^(?:ms|mse[ck]s?|millis|milli(?:sec|second)s?|мс)$/, new Fraction(1, 1000)],
  [/^(?:[uμ]s|[uμ]secs?|micro(?:sec|second)s?|мкс)$/, new Fraction(1, 1_000_000)],
  [/^(?:ns|nsecs?|nanoseconds?)$/, new Fraction(1, 1_000_000_000)],
  [/^(?:mins?|minutes?)$/, new Fraction(60)],
  [/^(?:h|hrs?|hours?)$/, new Fraction(3600)],
];

const SAMPLES = '(?:s|sa|sam|samps?|smpl?s?|samples?|times?|x|updates?|readings?|ech|werte)';
const PER_TIME = new RegExp(`^(?:1|(k|m)?${SAMPLES})?(?:/|per|pro|par)(.+)$`);
const PER_SECOND = /^(k|kilo|к|m|mega|milli)?(?:hz|hertz|гц|sps|cps|s\^?-1|sec\^?-1)$/;

function secondsIn(unit: string): Fraction | undefined {
  return TIMES.find(([pattern]) => pattern.test(unit))?.[1];
}

/** "mHz" and "MHz" are nine powers of ten apart, so "mhz" and "MHZ" say nothing. */
function prefixFactor(prefix: string | undefined, written: string): Fraction | undefined {
  if (!prefix) return new Fraction(1);
  if (prefix === 'milli' || written === 'mHz') return new Fraction(1, 1000);
  if (prefix === 'mega' || /^M(?!HZ)/.test(written)) return new Fraction(1_000_000);
  return prefix === 'm' ? undefined : new Fraction(1000);
}

/** A unit of rate ("kHz", "samples/min") or of period ("ms"). */
export function readRateUnit(text: string): RateUnit | undefined {
  if (text.length > 40) return undefined;
  const written = text
    .normalize('NFKC')
    .replace(/[\s._]/g, '')
    .replace('−', '-');
  const unit = written.toLowerCase();
  const seconds = secondsIn(unit.replace(/(?:\/|per)samp(?:le)?$/, ''));
  if (seconds) return { period: true, factor: seconds };
  if (unit === 'spm') return { period: false, factor: new Fraction(1, 60) };
  const perSecond = PER_SECOND.exec(unit);
  const perTime = perSecond ? undefined : PER_TIME.exec(unit);
  const time = perSecond ? new Fraction(1) : secondsIn(perTime?.[2] ?? '');
  const multiple = prefixFactor((perSecond ?? perTime)?.[1], written);
  return time && multiple && { period: false, factor: multiple.div(time) };
}
