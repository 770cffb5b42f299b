import type { Fraction } from 'fraction.js';
import { parseRate, toRate, type Rate } from '../../../model/rate.ts';
import { quoted } from '../problems.ts';
import { fault, spreadsheetError, type Cell } from './cell.ts';
import { looksLikeDate, readQuantity, splitQuantity, type MarkChoice, type Quantity } from './numbers.ts';
import { readRateUnit, type RateUnit } from './rate-units.ts';
import { FLOAT_DIGITS, significantDigits, simpleFractionNear } from './simple-fraction.ts';

/** With fewer digits than this, a decimal is as likely meant as it stands. */
const ROUNDED_DIGITS = 7;

const ABOUT = /^(?:[~≈]|approx\.?|about|ca\.) ?/i;
/** "200 ms (5 Hz)". */
const RESTATED = /^([^()]{1,30}) \((\d[^()]{1,30})\)$/;

/** Takes off the words around a rate that do not change it. */
export function rateQuantity(text: string): Quantity | undefined {
  const bare = text
    .replace(ABOUT, '')
    .replace(/^(?:>=|≥|at least|min\.?(?= ))\s*/i, '')
    .replace(/^(?:once |1 ?x? )?(?:every|per|in) (?=\d.*[a-z]$)/i, '')
    .replace(/^(?:once|every)(?: per| an?| every)? (?=[a-z])/i, '1 ')
    .replace(/ 1\/(?=[a-z])/i, ' /');
  return splitQuantity(bare);
}

function unitOf({ unit, divisor }: Quantity, text: string, columnUnit: RateUnit | undefined): Cell<RateUnit> {
  if (unit === '') {
    return columnUnit
      ? { ok: true, value: columnUnit }
      : fault(`the period ${quoted(text)} has no unit; add one, such as ms, to the cell or the heading`);
  }
  const inHertz = columnUnit?.period === false && columnUnit.factor.equals(1);
  const own = readRateUnit(inHertz && /^k$/i.test(unit) ? 'kHz' : unit.replace(/^[([](.*)[)\]]$/, '$1'));
  if (!own && /^mhz$/i.test(unit)) return fault(`the rate ${quoted(text)} is ambiguous: write mHz or MHz`);
  if (!own) return fault(`the rate ${quoted(text)} is not one number with a unit such as Hz, kHz or ms`);
  if (own.period && divisor !== undefined && columnUnit?.period === false) {
    return fault(`the rate ${quoted(text)} is ambiguous: write it in Hz, or as a period such as "60 s"`);
  }
  return { ok: true, value: own };
}

/** A float stands for the simple fraction next to it. A shorter decimal is taken as written. */
function meantValue(value: Fraction, { number, divisor }: Quantity): { value: Fraction; warning?: string } {
  const digits = significantDigits(number);
  const near = divisor === undefined && digits >= ROUNDED_DIGITS && simpleFractionNear(value, digits);
  if (!near || near.equals(value)) return { value };
  if (digits >= FLOAT_DIGITS) return { value: near };
  return { value, warning: `${number} is taken as written; if it stands for ${toRate(near)}, write that` };
}

/** A rate that reads well, but is more likely a spreadsheet's doing than its author's wish. */
function doubtAbout(text: string, rate: Rate): string | undefined {
  if (ABOUT.test(text)) return `the rough rate ${quoted(text)} is read as ${rate} Hz`;
  if (text !== rate) return undefined;
  if (/^4[4-9]\d{3}$/.test(rate) && Number(rate) % 25 !== 0 && Number(rate) % 64 !== 0) {
    return `check the rate ${rate}: it may be a date, as a spreadsheet numbers its days`;
  }
  const grouped = /^(?:1\.024|2\.048|4\.096|8\.192|16\.384|32\.768)$/.test(rate);
  return grouped
    ? `check the rate ${rate}: its point is read as decimal, not as a thousands mark`
    : undefined;
}

/** Reads a rate or a period. `columnUnit` applies where the cell names none; a period column may have none. */
export function readRate(text: string, columnUnit: RateUnit | undefined, choose: MarkChoice): Cell<Rate> {
  if (text === '') return fault('the rate is missing');
  const error = spreadsheetError(text, 'rate');
  if (error) return error;
  if (looksLikeDate(text)) {
    return fault(
      `the rate ${quoted(text)} is a date or a time: a spreadsheet turns entries such as 1/2 into dates, so type it again as a decimal`,
    );
  }
  const ways = RESTATED.exec(text)
    ?.slice(1)
    .map((way) => readRate(way, columnUnit, choose));
  if (ways?.[0]?.ok && ways[1]?.ok && ways[0].value === ways[1].value) return ways[0];
  const quantity = rateQuantity(text);
  if (!quantity)
    return fault(`the rate ${quoted(text)} is not a positive number, such as 12.5, 1/60 or 1.2 kHz`);
  const unit = unitOf(quantity, text, columnUnit);
  if (!unit.ok) return unit;
  const number = readQuantity(quantity, choose);
  if (!number.ok) return { ...number, reason: `the rate ${number.reason}` };
  if (number.value.equals(0))
    return fault(`the ${unit.value.period ? 'period' : 'rate'} must be more than zero`);

  const { value, warning } = meantValue(number.value, quantity);
  const scaled = value.mul(unit.value.factor);
  const parsed = parseRate(toRate(unit.value.period ? scaled.inverse() : scaled));
  if (!parsed.ok) {
    return fault(
      `the rate ${quoted(text)} is outside the range 0.000001 Hz to 1 GHz, or has too many digits`,
    );
  }
  const doubt = warning ?? doubtAbout(text, parsed.rate);
  return { ok: true, value: parsed.rate, ...(doubt && { warning: doubt }) };
}
