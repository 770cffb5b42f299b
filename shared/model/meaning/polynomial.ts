import { parseNumber, plainSigns, UNSIGNED_NUMBER, type GivenNumber } from './decimal.ts';

export const HIGHEST_ORDER = 20;

const ZERO: GivenNumber = { text: '0', value: '0' };
const TERM = new RegExp(
  `([+-]{0,2})(${UNSIGNED_NUMBER}(?:/${UNSIGNED_NUMBER})?)?(\\*?(?:x|raw|counts?)(?:(?:\\^|\\*\\*)(\\d{1,2}))?)?`,
  'iy',
);

function parseTerms(text: string): GivenNumber[] | undefined {
  if (/[\d.]\s+[\d.]/.test(text)) return undefined;
  const sum = plainSigns(text)
    .replace(/\s/g, '')
    .replace(/^(y|eu|f\(x\))=/i, '')
    .replaceAll('²', '^2')
    .replaceAll('³', '^3');
  const terms: (GivenNumber | undefined)[] = [];
  for (TERM.lastIndex = 0; TERM.lastIndex < sum.length;) {
    const [, signs = '', number, variable, power = variable ? '1' : '0'] = TERM.exec(sum)!;
    if ((!number && !variable) || (!signs && terms.length > 0) || terms[Number(power)]) return undefined;
    const coefficient = parseNumber((signs.replaceAll('+', '') === '-' ? '-' : '') + (number ?? '1'));
    if (!coefficient) return undefined;
    terms[Number(power)] = coefficient;
  }
  return Array.from(terms, (term) => term ?? ZERO);
}

/** Reads a sum of powers of x, or a list of coefficients. Either way the constant comes first in the result. */
export function parsePolynomial(text: string): GivenNumber[] | undefined {
  if (/x|raw|count/i.test(text)) return parseTerms(text);
  const list = text.replace(/^[[({]|[\])};]$/g, '').trim();
  // "1,5 0,25" may be two numbers or four.
  if (!/[;|]/.test(list) && /\d,\d/.test(list) && /\s/.test(list)) return undefined;
  const separator = [/[;|]/, /,/].find((mark) => mark.test(list)) ?? /\s+/;
  const coefficients = list.split(separator).map(parseNumber);
  return coefficients.every((coefficient) => coefficient !== undefined) ? coefficients : undefined;
}

/** As a sum, which leaves no doubt about the order of the coefficients. */
export function polynomialText(coefficients: readonly string[]): string {
  return coefficients
    .map((coefficient, power) => coefficient + (power === 0 ? '' : power === 1 ? '*x' : `*x^${power}`))
    .join(' + ')
    .replaceAll('+ -', '- ');
}
