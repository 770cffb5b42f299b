// A catalogue has no frame. Its TMATS has a C group for each entry, and our V group for the sizes, which TMATS gives only by a layout.
import { fileKindOf } from '../formats/file-kind/file-kind.ts';
import type { ListProblem } from '../formats/list/reading.ts';
import { quoted } from '../formats/list/problems.ts';
import { chooseLink } from '../formats/tmats/link.ts';
import { inPlainAscii } from '../formats/tmats/meaning-codes.ts';
import { NameRegister, tmatsText } from '../formats/tmats/names.ts';
import { VENDOR_CODE, decodeText, encodeText } from '../formats/tmats/own-attributes.ts';
import { readTmats } from '../formats/tmats/read-tmats.ts';
import type { Attributes } from '../formats/tmats/read/attributes.ts';
import { Conversions } from '../formats/tmats/read/conversions.ts';
import { decodeTmats } from '../formats/tmats/read/decode.ts';
import { readMeaning } from '../formats/tmats/read/meanings.ts';
import { readText } from '../formats/tmats/read/measurements.ts';
import { Notes } from '../formats/tmats/read/notes.ts';
import { readCells, readName } from '../formats/tmats/read/requests.ts';
import { parseGroups } from '../formats/tmats/read/syntax.ts';
import { measurementValues } from '../formats/tmats/write/conversions.ts';
import { group } from '../formats/tmats/write/groups.ts';
import type { CatalogueEntry } from '../model/catalogue-entry.ts';
import { MEANING_FIELDS, meaningCells } from '../model/meaning/cells.ts';
import { cellsOfMeaning, meaningOf } from '../model/meaning/meaning.ts';
import { formatCount } from '../model/number-text.ts';
import { MAX_PARAMETER_BITS } from '../model/parameter.ts';
import { parseRate } from '../model/rate.ts';
import { MAX_DESCRIPTION_LENGTH, MAX_UNITS_LENGTH } from '../model/validation/limits.ts';
import { entryOf, isSameEntry, type EntryField } from './changes.ts';
import type { CatalogueReading } from './list-file.ts';

const STANDARD_FIELDS: EntryField[] = ['units', 'description', ...MEANING_FIELDS];

const own = (code: string): string => `${VENDOR_CODE}\\${code}`;

function unlessPlain(text = ''): string | undefined {
  return tmatsText(text) === text ? undefined : encodeText(text);
}

function entryAttributes(entry: CatalogueEntry, written: string, number: number): string[] {
  const { name, bits, units, description, maxRate } = entry;
  const meaning = meaningOf(entry);
  const plain = inPlainAscii(meaning);
  const cells = JSON.stringify(meaningCells(entry));
  const standard = { DCN: written, MN1: description, MN3: units, ...measurementValues(plain, bits) };
  const ours = {
    ENTRY: written,
    BITS: bits,
    MAXRATE: maxRate,
    NAME: name === written ? undefined : encodeText(name),
    UNITS: unlessPlain(units),
    ABOUT: unlessPlain(description),
    MEANING: JSON.stringify(meaningCells(cellsOfMeaning(plain))) === cells ? undefined : encodeText(cells),
  };
  return [
    ...group(`C-${number}`, { ...standard, ...(!meaning.format && { BFM: undefined }) }),
    ...group(`V-1\\${VENDOR_CODE}`, ours, `-${number}`),
  ];
}

export function writeCatalogueTmats(
  entries: readonly CatalogueEntry[],
  vehicleName: string,
): { text: string; alterations: string[] } {
  const register = new NameRegister();
  const names = entries
    .map(({ name }) => register.takeExactly(name))
    .map((taken, index) => (taken ? entries[index]!.name : register.takeNearest(entries[index]!.name)));
  const lines = [
    ...group('G', { PN: vehicleName, 106: 17, 'DSI\\N': 1, 'DSI-1': 'CYCLEMAP', 'DST-1': 'OTH' }),
    ...group('V-1', { ID: 'CYCLEMAP', VN: VENDOR_CODE }),
    ...entries.flatMap((entry, index) => entryAttributes(entry, names[index]!, index + 1)),
  ];
  const restricted = entries.filter(({ restrictedTo }) => restrictedTo).length;
  const unmarked = `The file holds ${formatCount(restricted, 'restricted measurement')}, and TMATS cannot mark them as such.`;
  return {
    text: `${lines.join('\r\n')}\r\n`,
    alterations: [
      ...(restricted > 0 ? [unmarked] : []),
      ...entries.flatMap(({ name }, index) =>
        name === names[index] ? [] : [`"${name}" is written as ${names[index]}.`],
      ),
    ],
  };
}

function readEntry(item: Attributes, conversions: Conversions, notes: Notes): CatalogueEntry | ListProblem {
  const written = item.text(own('ENTRY'))!;
  const name = readName(item.text(own('NAME')) ?? encodeText(written));
  const bits = item.hint(own('BITS')) ?? 0;
  const maxRate = item.text(own('MAXRATE'));
  const rate = maxRate === undefined ? undefined : parseRate(maxRate);
  const fault = (code: string, what: string): ListProblem => ({
    message: `${item.label(own(code))}, of ${quoted(written)}, is not ${what}.`,
  });
  if (!name) return fault('ENTRY', 'a usable name');
  if (bits < 1 || bits > MAX_PARAMETER_BITS) return fault('BITS', `a size from 1 to ${MAX_PARAMETER_BITS}`);
  if (rate && !rate.ok) return fault('MAXRATE', 'a rate');
  const standard = conversions.of(written);
  const recorded = item.text(own('MEANING'));
  const text = (code: string, ours: string, most: number): string | undefined =>
    readText(standard?.text(code), decodeText(item.text(own(ours))), most, notes);
  return entryOf({
    name,
    bits,
    units: text('MN3', 'UNITS', MAX_UNITS_LENGTH),
    description: text('MN1', 'ABOUT', MAX_DESCRIPTION_LENGTH),
    maxRate: rate?.rate,
    ...readMeaning(
      standard,
      { name, bits, inParts: false },
      recorded ? readCells(recorded) : undefined,
      notes,
    ),
  });
}

function gathered(
  read: (CatalogueEntry | ListProblem)[],
  stated: EntryField[],
  notes: string[],
): CatalogueReading {
  const entries = new Map<string, CatalogueEntry>();
  const problems: ListProblem[] = [];
  for (const entry of read) {
    if ('message' in entry) problems.push(entry);
    else if (isSameEntry(entries.get(entry.name) ?? entry, entry)) entries.set(entry.name, entry);
    else
      problems.push({
        message: `The file describes ${quoted(entry.name)} in two ways. Import one link at a time.`,
      });
  }
  if (read.length === 0) problems.push({ message: 'The file has no measurements.' });
  return {
    entries: [...entries.values()],
    stated,
    problems,
    warnings: notes.map((message) => ({ message })),
  };
}

/** A catalogue that we exported, or the measurements of any file's PCM links. A link's rates set no limit. */
export function readCatalogueTmats(
  bytes: Uint8Array,
  linkName?: string,
): CatalogueReading & { links?: string[] } {
  const notes = new Notes();
  const isText = fileKindOf(bytes) === 'tmats';
  const groups = isText ? parseGroups(decodeTmats(bytes, notes), notes) : new Map<string, Attributes[]>();
  const items = (groups.get('V') ?? []).flatMap((vendor) => vendor.itemsWith(own('ENTRY')));
  if (items.length > 0) {
    const standard = groups.get('C') ?? [];
    const conversions = new Conversions(standard);
    const read = items.map((item) => readEntry(item, conversions, notes));
    const sized = new Set(items.map((item) => item.keyword(own('ENTRY'))));
    for (const other of standard.filter((one) => !sized.has(one.keyword('DCN'))))
      notes.add(
        'These have a C group but no size, and were not read',
        quoted(other.text('DCN') ?? other.group),
      );
    return gathered(read, [...STANDARD_FIELDS, 'maxRate'], notes.list());
  }
  const reading = readTmats(bytes);
  const filled = reading.links.filter(({ parameters }) => parameters.length > 0);
  const links = linkName === undefined ? reading.links : [chooseLink(reading, linkName, '?link=')];
  const read = links.flatMap(({ parameters }) => parameters.map(entryOf));
  const linkNotes = links.flatMap(({ name, notes: own }) => own.map((note) => `Link ${name}: ${note}`));
  // A link's file often leaves out what the catalogue knows, so its silence clears nothing.
  return { ...gathered(read, [], [...reading.notes, ...linkNotes]), links: filled.map(({ name }) => name) };
}
