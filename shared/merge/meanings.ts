import { groupBy } from '../model/group-by.ts';
import {
  hasMeaning,
  MEANING_PARTS,
  meaningCells,
  type MeaningCells,
  type MeaningPart,
} from '../model/meaning/cells.ts';
import { describePart, partKey } from '../model/meaning/compare.ts';
import { meaningFaults, meaningOf, PART_WORDS, usableCells, type Meaning } from '../model/meaning/meaning.ts';
import type { Parameter } from '../model/parameter.ts';
import { shortened } from '../model/text.ts';
import { shortHash, type Question, type Referee } from './conflicts.ts';
import type { MergeLine } from './lines.ts';
import type { ConflictKind } from './rulings.ts';

type DisputedPart = Exclude<MeaningPart, 'source'>;
/** What is settled so far about the parameter. */
type Carried = Pick<Parameter, 'bits' | 'units' | 'type'>;

/** In the order in which they are settled, since a conversion must fit the format. */
const KINDS: Record<DisputedPart, ConflictKind> = {
  format: 'FORMAT',
  conversion: 'CONVERSION',
  range: 'RANGE',
};
const LONGEST_WORDS = 160;

/** What one line says about one part of the meaning. */
interface Offer {
  asker: MergeLine;
  meaning: Meaning;
  key: string;
  cells: MeaningCells;
  words: string;
}

function offersOf(part: DisputedPart, meanings: Map<MergeLine, Meaning>): Offer[] {
  return [...meanings].flatMap(([asker, meaning]) => {
    const key = partKey(meaning, part);
    if (key === undefined) return [];
    const words = shortened(describePart(meaning, part)!, LONGEST_WORDS);
    return [{ asker, meaning, key, words, cells: meaningCells(asker.line, MEANING_PARTS[part]) }];
  });
}

/** A scale for 12 unsigned bits in degrees says nothing sure about 16 signed bits in radians. */
function givenFor(
  part: DisputedPart,
  { asker: { line }, meaning }: Offer,
  carried: Carried,
): string | undefined {
  const otherSize = line.bits === carried.bits ? undefined : `${line.bits} bits`;
  if (part === 'format') return meaning.format === 'unsigned' ? undefined : otherSize;
  if (part === 'conversion' && meaning.conversion!.kind === 'states') return undefined;
  if (line.units !== undefined && line.units !== carried.units) return `values in ${line.units}`;
  if (part === 'range') return undefined;
  const isOther =
    meaning.format !== undefined && meaning.format !== (meaningOf(carried).format ?? 'unsigned');
  return isOther ? `${describePart(meaning, 'format')} numbers` : otherSize;
}

/** The answer is the offer to carry, or null for none. `doubt` is what an offer was made for, if not for what flies. */
function partQuestion(
  part: DisputedPart,
  offers: Offer[],
  doubt: string | undefined,
): Question<Offer | null> {
  const noun = PART_WORDS[part];
  const distinct = [...groupBy(offers, ({ key }) => key).values()].map(([first]) => first!);
  const alike = new Set(distinct.map(({ words }) => words)).size < distinct.length;
  const choices = distinct.map((offer, index) => ({
    value: shortHash(offer.key),
    label: alike ? `${index + 1}. ${offer.words}` : offer.words,
    answer: offer,
  }));
  return {
    kind: KINDS[part],
    message:
      distinct.length > 1
        ? `The ${noun}s differ: ${distinct.map(({ words }) => words).join(' against ')}.`
        : `Its ${noun} was given for ${doubt}, and it is carried otherwise.`,
    lines: offers.map(({ asker }) => asker),
    choices: doubt ? [...choices, { value: 'none', label: `No ${noun}`, answer: null }] : choices,
    changeFor: (line, answer) => {
      const own = offers.find(({ asker }) => asker === line)!;
      if (own.key === answer?.key) return undefined;
      return answer ? `Carried with another ${noun}: ${answer.words}.` : `Carried with no ${noun}.`;
    },
  };
}

/**
 * The meaning that a name is carried with. A blank agrees with anything, and so does a cell that cannot be
 * used. The source is free text, and is taken from the first line that has one, as the description is.
 * `openBefore` is how many conflicts were open before this name's turn.
 */
export function mergedMeaning(
  lines: MergeLine[],
  sample: Pick<Parameter, 'bits' | 'units'>,
  referee: Referee,
  openBefore: number,
): MeaningCells {
  const giving = lines.filter(({ line }) => hasMeaning(line));
  if (giving.length === 0) return {};
  if (lines.length === 1) return usableCells(lines[0]!.line);
  const meanings = new Map(giving.map((asker) => [asker, meaningOf(asker.line)]));
  const cells: MeaningCells = {};
  for (const part of Object.keys(KINDS) as DisputedPart[]) {
    const carried = { ...sample, type: cells.type };
    // While the size, the units or the format is still to be settled, what follows from it is not yet news.
    const provisional = referee.open.length > openBefore;
    const offers = offersOf(part, meanings).filter(({ asker, cells: offered }) => {
      const misfit = meaningFaults({ ...carried, ...offered }).find((fault) => fault.part === part);
      if (misfit && !provisional) asker.changes.push({ message: misfit.message, reason: '' });
      return !misfit;
    });
    const doubts = offers.map((offer) => givenFor(part, offer, carried));
    const doubt = !provisional && doubts.every(Boolean) ? doubts[0] : undefined;
    Object.assign(cells, referee.answer(partQuestion(part, offers, doubt))?.cells);
  }
  const source = giving.find(({ line }) => line.source)?.line.source;
  return { ...cells, ...(source !== undefined && { source }) };
}
