import { neededPart } from '@shared/formats/chapter10/setup-record.ts';
import { fileKindOf } from '@shared/formats/file-kind/file-kind.ts';
import { holdsTmats } from '@shared/formats/file-kind/kinds.ts';
import { checkListSize, loadTable } from '@shared/formats/list/read-list.ts';
import { MAX_LIST_BYTES, type ListOptions, type ListTable } from '@shared/formats/list/reading.ts';
import { listRows } from '@shared/formats/list/write-list.ts';
import { describeLink, usableLinks } from '@shared/formats/tmats/link.ts';
import { readTmats } from '@shared/formats/tmats/read-tmats.ts';
import { chunksOf } from '@/files/file-chunks.ts';

/** What decides which cells a file gives. */
export interface FileChoices extends Pick<ListOptions, 'sheet' | 'encoding' | 'separator' | 'mayLack'> {
  link?: string;
}

export interface FileCells {
  table: ListTable;
  /** For a TMATS file, whose chosen link is shown as a table like any other. */
  tmats?: { link: string; links: { value: string; label: string }[]; notes: string[] };
}

function openTmats(bytes: Uint8Array, choice: string | undefined): FileCells {
  const reading = readTmats(bytes);
  const links = usableLinks(reading.links);
  const link =
    links.find(({ name }) => name === choice) ??
    links.find(({ parameters }) => parameters.length > 0) ??
    links[0]!;
  return {
    table: { rows: listRows(link.parameters) },
    tmats: {
      link: link.name,
      links: links.map((each) => ({ value: each.name, label: `${each.name} (${describeLink(each)})` })),
      notes: [...reading.notes, ...link.notes],
    },
  };
}

export async function cellsOf(file: File, choices: FileChoices): Promise<FileCells> {
  const bytes = await neededPart(chunksOf(file), MAX_LIST_BYTES);
  if (!bytes) checkListSize(file.size);
  return holdsTmats(fileKindOf(bytes!))
    ? openTmats(bytes!, choices.link)
    : { table: await loadTable(bytes!, choices) };
}
