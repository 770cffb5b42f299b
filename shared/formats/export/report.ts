import type { Carried } from '../../analysis/carried.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { isMeaningField, MEANING_PARTS, type MeaningPart } from '../../model/meaning/cells.ts';
import { describeMeaning } from '../../model/meaning/compare.ts';
import { formatNumber } from '../../model/number-text.ts';
import { exactValue } from '../../model/rate.ts';
import { escapeHtml } from '../../model/text.ts';
import type { ExportContext } from '../provenance/context.ts';
import { draftMark, noticesOf, titleOf, withoutMarks } from '../provenance/marks.ts';
import { frameGrid, type GridCell } from './frame-grid.ts';
import {
  parameterTable,
  rowsOf,
  withoutEmptyColumns,
  type TableColumn,
  type TableValue,
} from './parameter-table.ts';
import { colourClass, REPORT_STYLE } from './report-style.ts';
import { summaryOf, type SummarySection } from './summary.ts';

/** What fits across a landscape page. */
const WORDS_ACROSS = 12;
/** About twenty pages. */
const MOST_WORDS_DRAWN = 8192;

/** Markup, as opposed to text. Only `element` makes it, so users' text cannot become any. */
class Html {
  constructor(readonly source: string) {}
}
type Content = Html | string | number | undefined | Content[];

function render(content: Content): string {
  if (Array.isArray(content)) return content.map(render).join('');
  return content instanceof Html ? content.source : escapeHtml(String(content ?? ''));
}

function element(tag: string, content: Content, attributes: Record<string, string | number> = {}): Html {
  const written = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${escapeHtml(String(value))}"`,
  );
  return new Html(`<${tag}${written.join('')}>${render(content)}</${tag}>${tag === 'tr' ? '\n' : ''}`);
}

const row = (cells: Html[]): Html => element('tr', cells);

function head(titles: (string | number)[]): Html {
  return element('thead', row(titles.map((title) => element('th', title, { scope: 'col' }))));
}

function factsSection({ title, facts }: SummarySection): Html {
  const rows = facts.map(([label, value]) =>
    row([element('th', label, { scope: 'row' }), element('td', value)]),
  );
  return element('section', [element('h2', title), element('table', rows)], { class: 'facts' });
}

const coloured = (tag: string, cell: GridCell | undefined): Html =>
  element(tag, cell?.text, cell ? { class: colourClass(cell.colour) } : {});

function drawnFrame(map: DataCycleMap, carried: Carried[], context: ExportContext): Content {
  if (map.minorFrameWords * map.minorFrames > MOST_WORDS_DRAWN) {
    return element(
      'p',
      'The frame is too large to print. The table above places every sample, and the XLSX export draws them.',
    );
  }
  const { words, rows, legend } = frameGrid(map, carried, context);
  const blocks = Array.from({ length: Math.ceil(words.length / WORDS_ACROSS) }, (_, block) => {
    const across = <Item>(items: Item[]): Item[] =>
      items.slice(block * WORDS_ACROSS, (block + 1) * WORDS_ACROSS);
    const body = rows.map((cells, frame) =>
      row([element('th', frame + 1, { scope: 'row' }), ...across(cells).map((cell) => coloured('td', cell))]),
    );
    return element('table', [head(['Frame', ...across(words)]), element('tbody', body)], {
      class: 'grid',
    });
  });
  return [
    element(
      'p',
      legend.map((entry) => coloured('span', entry)),
      { class: 'legend' },
    ),
    blocks,
  ];
}

function tableCell(value: TableValue): Html {
  return element('td', typeof value === 'object' ? formatNumber(exactValue(value.rate).valueOf(), 6) : value);
}

function printedTable(table: TableColumn[]): Html {
  const columns = withoutEmptyColumns(table);
  const body = element('tbody', rowsOf(columns, tableCell).map(row));
  return element('table', [head(columns.map(({ title }) => title)), body], { class: 'parameters' });
}

const isPrinted = ({ key }: TableColumn): boolean => !isMeaningField(key) && !/^(?:tmats|test)_/.test(key);

function meaningsSection(carried: Carried[]): Content {
  const rows = carried
    .map(({ parameter }) => ({ name: parameter.name, parts: describeMeaning(parameter) }))
    .filter(({ parts }) => parts.length > 0);
  if (rows.length === 0) return undefined;
  const columns = (Object.keys(MEANING_PARTS) as MeaningPart[]).map((key) => {
    const cells = rows.map(({ parts }) => parts.find(({ part }) => part === key));
    return { key, title: cells.find(Boolean)?.title ?? '', values: cells.map((cell) => cell?.text ?? '') };
  });
  const names = { key: 'name', title: 'Name', values: rows.map(({ name }) => name) };
  return [element('h2', 'Formats and conversions'), printedTable([names, ...columns])];
}

/** One page of HTML with no script and nothing to fetch. */
export function writeReport(map: DataCycleMap, carried: Carried[], context: ExportContext): string {
  const draft = draftMark(map, context.version);
  const title = titleOf(context);
  const main = element('main', [
    element('h1', title),
    draft && element('p', draft, { class: 'draft' }),
    noticesOf(map).map((notice) => element('p', notice, { class: 'draft' })),
    element('div', summaryOf(withoutMarks(map), carried, context).map(factsSection), { class: 'summary' }),
    element('h2', 'Parameters'),
    element('p', 'Word 1 follows the sync pattern. Frames count from 1, and bit 1 is the most significant.'),
    printedTable(parameterTable(map, carried, context).filter(isPrinted)),
    meaningsSection(carried),
    element('h2', 'Major frame'),
    drawnFrame(map, carried, context),
  ]);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${render(element('title', draft ? `DRAFT ${title}` : title))}
<link rel="icon" href="data:,">
<style>${REPORT_STYLE}</style>
</head>
${render(element('body', [main, draft && element('div', 'DRAFT', { class: 'watermark' })]))}
</html>
`;
}
