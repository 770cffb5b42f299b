// The work that can take seconds, and so runs on a thread. Arguments and results are plain data.
import { linesOfReading } from '../../../shared/catalogue/fill-in.ts';
import { fileKindOf } from '../../../shared/formats/file-kind/file-kind.ts';
import { holdsTmats } from '../../../shared/formats/file-kind/kinds.ts';
import { readList } from '../../../shared/formats/list/read-list.ts';
import type { ListOptions } from '../../../shared/formats/list/reading.ts';
import { chooseLink, layoutOf, type TmatsLink } from '../../../shared/formats/tmats/link.ts';
import { readTmats } from '../../../shared/formats/tmats/read-tmats.ts';
import { InputError } from '../../../shared/model/input-error.ts';

/** A long answer is quicker to hand back as bytes than as objects, and is then ready to send. */
const asJson = (answer: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(answer));

function readLink(bytes: Uint8Array, name: string | undefined): TmatsLink {
  const reading = readTmats(bytes);
  const link = chooseLink(reading, name, '?link=');
  return { ...link, notes: [...reading.notes, ...link.notes] };
}

async function understandList(
  bytes: Uint8Array,
  options: ListOptions,
  linkName?: string,
): Promise<Uint8Array> {
  if (holdsTmats(fileKindOf(bytes))) {
    const { name, parameters, notes } = readLink(bytes, linkName);
    const problems = parameters.length > 0 ? [] : [{ message: `Link "${name}" has no measurements.` }];
    return asJson({ parameters, problems, warnings: notes.map((message) => ({ message })), link: name });
  }
  if (linkName !== undefined) throw new InputError('link is for TMATS files, and this is not one.');
  const reading = await readList(bytes, options);
  const { problems, warnings, columns, unusedColumns, headerRow, table } = reading;
  const { sheet, sheets, encoding } = table;
  return asJson({
    parameters: linesOfReading(reading),
    problems,
    warnings,
    columns,
    unusedColumns,
    headerRow,
    sheet,
    sheets,
    encoding,
  });
}

interface Baseline {
  /** The map file, with its parameters. */
  json: string;
  link: string;
  notes: string[];
  /** The link's measurements that the map could not place. */
  unplaced: string[];
}

function readBaseline(bytes: Uint8Array, linkName?: string): Baseline {
  const link = readLink(bytes, linkName);
  // On the platform, a version's own state says whether it is a draft.
  const { draft, ...map } = layoutOf(link);
  const placed = new Set(map.placements.map(({ name }) => name));
  const unplaced = link.parameters.map(({ name }) => name).filter((name) => !placed.has(name));
  return { json: JSON.stringify(map), link: link.name, notes: link.notes, unplaced };
}

export const JOBS = {
  understandList,
  understandTmats: (bytes: Uint8Array): Uint8Array => asJson(readTmats(bytes)),
  readBaseline,
};
