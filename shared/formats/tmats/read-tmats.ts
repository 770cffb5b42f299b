import { InputError } from '../../model/input-error.ts';
import { cutText } from '../../model/text.ts';
import { setupRecordOf } from '../chapter10/setup-record.ts';
import { fileKindOf } from '../file-kind/file-kind.ts';
import { holdsTmats, mayBeList, wrongKind, type FileKind } from '../file-kind/kinds.ts';
import { quoted } from '../list/problems.ts';
import { MAX_LIST_BYTES } from '../list/reading.ts';
import type { TmatsReading } from './link.ts';
import { groupsByValue, type Attributes } from './read/attributes.ts';
import { Budget } from './read/budget.ts';
import { Conversions } from './read/conversions.ts';
import { decodeTmats } from './read/decode.ts';
import { Notes } from './read/notes.ts';
import { readLink, type LinkGroups } from './read/read-link.ts';
import { OWN_LINK_CODE } from './read/requests.ts';
import { parseGroups } from './read/syntax.ts';

const MOST_LINKS = 10_000;
const LONGEST_LINK_NAME = 200;
/** Groups that describe data of other kinds, which a user may have hoped to get. */
const OTHER_DATA: Record<string, string> = {
  B: 'bus data',
  S: 'message data',
  Q: 'message data',
  A: 'PAM data',
};

/**
 * A link's share of the groups that name it. Among links of one name, a group goes to the link with its number,
 * or else to the one at its place in the order. If neither settles it, the first link has them all.
 */
function sharesOf(formats: Attributes[], named: Attributes[]): Attributes[][] {
  const numberOf = ({ group }: Attributes): string => group.slice(2);
  const numbers = new Set(formats.map(numberOf));
  const byNumber = new Map(named.map((group) => [numberOf(group), [group]]));
  if (named.every((group) => numbers.has(numberOf(group))))
    return formats.map((format) => byNumber.get(numberOf(format)) ?? []);
  return named.length === formats.length ? named.map((group) => [group]) : [named];
}

/** Gathers each P group with the groups that name its link. */
function linkGroups(groups: Map<string, Attributes[]>, notes: Notes): LinkGroups[] {
  const descriptions = groupsByValue(groups.get('D') ?? [], 'DLN');
  const vendors = groupsByValue(groups.get('V') ?? [], OWN_LINK_CODE);
  const shares = new Map<Attributes, Pick<LinkGroups, 'descriptions' | 'vendor'>>();
  for (const [key, formats] of groupsByValue(groups.get('P') ?? [], 'DLN')) {
    const described = sharesOf(formats, descriptions.get(key) ?? []);
    const own = sharesOf(formats, (key && vendors.get(key)) || []);
    formats.forEach((format, index) => {
      shares.set(format, { descriptions: described[index] ?? [], vendor: own[index]?.[0] });
      for (const { group } of formats.length > 1 ? (described[index] ?? []) : [])
        notes.add(
          'Links share a name, so check how their measurements were paired',
          `${group} with ${format.group}`,
        );
    });
    descriptions.delete(key);
  }
  const taken = new Set<string>();
  const links = (groups.get('P') ?? []).map((format) => {
    let name = cutText(format.text('DLN') ?? format.group, LONGEST_LINK_NAME);
    while (taken.has(name.toUpperCase())) name += ` (${format.group})`;
    taken.add(name.toUpperCase());
    return { name, format, ...shares.get(format)! };
  });
  for (const orphan of [...descriptions.values()].flat()) {
    const example = `${orphan.group} (${quoted(orphan.text('DLN') ?? '')})`;
    notes.add('These measurement groups name no PCM link of the file, and were not read', example);
  }
  return links;
}

function noteOtherData(groups: Map<string, Attributes[]>, notes: Notes): void {
  for (const [letter, kind] of Object.entries(OTHER_DATA)) {
    for (const { group } of groups.get(letter) ?? [])
      notes.add(`Groups of ${kind} are not PCM, and were not read`, group);
  }
  const entries = (groups.get('D') ?? []).flatMap(({ values }) =>
    [...values].filter(([code]) => code.startsWith('MN-')),
  );
  const measured = new Set(entries.map(([, name]) => name.toUpperCase()));
  for (const conversion of groups.get('C') ?? []) {
    const name = conversion.text('DCN');
    if (name && !measured.has(name.toUpperCase())) {
      notes.add('These have a C group but no place in any PCM link, and were not read', quoted(name));
    }
  }
}

/** A recording's attributes are those of its setup record, and never its other packets. */
function attributesOf(file: Uint8Array, kind: FileKind, notes: Notes): Uint8Array {
  if (kind !== 'recording') return file;
  const { text, doubts } = setupRecordOf(file);
  for (const doubt of doubts) notes.add(doubt);
  return text;
}

/** The groups of TMATS text by letter, and its PCM links. */
export function readGroups(
  text: Uint8Array,
  notes: Notes,
): { groups: Map<string, Attributes[]>; links: LinkGroups[] } {
  const groups = parseGroups(decodeTmats(text, notes), notes);
  const formats = groups.get('P')?.length ?? 0;
  if (formats > MOST_LINKS)
    throw new InputError(`This TMATS file has ${formats} links; the limit is ${MOST_LINKS}.`);
  return { groups, links: linkGroups(groups, notes) };
}

/** Why a setup record that has no link has none. */
export function noLinkInSetup(text: Uint8Array): string {
  return ['tmatsXml', 'xml'].includes(fileKindOf(text))
    ? "This recording's setup record is TMATS in XML, which is not read."
    : "This recording's setup record describes no PCM link: it has no P group.";
}

/** Reads every PCM link of a TMATS file in the code-name format, or of a Chapter 10 recording's setup record. */
export function readTmats(file: Uint8Array): TmatsReading {
  const kind = fileKindOf(file);
  // Attributes may lie further into a text or a binary file than its kind is judged by.
  const tried = holdsTmats(kind) || kind === 'binary' || (mayBeList(kind) && kind !== 'workbook');
  const notes = new Notes();
  const bytes = attributesOf(file, kind, notes);
  if (bytes.length > MAX_LIST_BYTES) throw new InputError('A TMATS file may have at most 20 MB.');
  if (!tried) throw wrongKind(kind, 'tmats');
  const { groups, links: described } = readGroups(bytes, notes);
  if (described.length === 0) {
    if (!holdsTmats(kind)) throw wrongKind(kind, 'tmats');
    throw new InputError(
      kind === 'recording'
        ? noLinkInSetup(bytes)
        : 'This TMATS file describes no PCM link: it has no P group.',
    );
  }

  const conversions = new Conversions(groups.get('C') ?? []);
  const budget = new Budget(bytes.length);
  const links = described.map((link) => readLink(link, conversions, budget));
  noteOtherData(groups, notes);
  return { links, notes: notes.list() };
}
