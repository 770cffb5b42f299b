import type { ListTable } from '../reading.ts';
import { splitCells } from './split-cells.ts';

/** The line below a Markdown table's header. */
const DELIMITER_ROW = /^ {0,8}\|? ?:?-{1,500}:? ?\|[-:| ]{0,5000}$/m;
/** Escaped signs and those in code wait in a private use area, where nothing takes them for marks. */
const SHELTER = 0xf700;
const SHELTERED = /[\uf721-\uf77e]/g;
const STRUCK = /~~([^~]{1,500})~~/g;
/** As in "2*x + 3*x^2", a mark between letters or digits is text. So is "_", which names begin and end with. */
const EMPHASIS = /(?<![\p{L}\d*])(\*{1,3})([^\s*](?:[^*]{0,500}[^\s*])?)\1(?![\p{L}\d*])/gu;
const LINK = /(?<![\p{L}\d_])\[([^[\]]{1,200})\]\([^\s()]{0,500}[#./][^\s()/.#]{0,100}\)/gu;

const shelter = (sign: string): string => String.fromCharCode(SHELTER + sign.charCodeAt(0));
const restore = (text: string): string =>
  text.replace(SHELTERED, (sign) => String.fromCharCode(sign.charCodeAt(0) - SHELTER));

export function isMarkdown(text: string): boolean {
  return DELIMITER_ROW.test(text);
}

function withoutMarks(cell: string): string {
  return cell
    .replace(/`([^`]{1,500})`/g, (_, code: string) => code.replace(/[*~[<]/g, shelter))
    .replace(/<br ?\/?>/gi, '\n')
    .replace(LINK, '$1')
    .replace(EMPHASIS, '$2');
}

/** The cells of Markdown tables as a reader of the page sees them. Struck text is treated as in a workbook. */
export function markdownTable(text: string): ListTable {
  const concealedRows = new Set<number>();
  const struckText: NonNullable<ListTable['struckText']> = [];
  const sheltered = text.replace(/\\([!-/:-@[-`{-~])/g, (_, sign: string) => shelter(sign));
  const rows = splitCells(sheltered, '|').map((cells, index) =>
    cells.map((cell, column) => {
      const plain = withoutMarks(cell);
      const struck = Array.from(plain.matchAll(STRUCK), ([, inside]) => restore(inside!)).join(' ');
      if (!struck) return restore(plain);
      const kept = plain.replace(STRUCK, '').trim();
      if (kept) struckText.push({ row: index + 1, column, text: struck });
      else concealedRows.add(index + 1);
      return restore(kept) || struck;
    }),
  );
  return { rows, separator: '|', concealedRows: [...concealedRows], struckText };
}
