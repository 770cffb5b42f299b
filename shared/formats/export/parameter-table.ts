import type { Carried } from '../../analysis/carried.ts';
import { irigWord } from '../../model/irig.ts';
import type { DataCycleMap, Placement } from '../../model/map.ts';
import { MEANING_COLUMNS, MEANING_FIELDS } from '../../model/meaning/cells.ts';
import { usableCells } from '../../model/meaning/meaning.ts';
import type { Rate } from '../../model/rate.ts';
import type { ExportContext } from '../provenance/context.ts';
import { writtenMeasurements } from '../tmats/write/measurements.ts';
import { firstTestSample } from './test-values.ts';

/** Each format shows a rate in its own way. */
export type TableValue = string | number | { rate: Rate };

export interface TableColumn {
  /** The CSV header. */
  key: string;
  title: string;
  values: TableValue[];
}

type Row<Entry> = Entry & { placement: Placement };
type ColumnRule<Entry> = [key: string, title: string, value: (row: Row<Entry>) => TableValue | undefined];

function columnsOf<Entry extends Carried>(entries: Entry[], rules: ColumnRule<Entry>[]): TableColumn[] {
  const rows = entries.flatMap((entry) => entry.placements.map((placement) => ({ ...entry, placement })));
  return rules.map(([key, title, value]) => ({ key, title, values: rows.map((row) => value(row) ?? '') }));
}

/** A row for each placement, in IRIG numbering. It reads nothing of the map but these entries and the sync's length. */
export function placementTable(carried: Carried[], syncWords: number): TableColumn[] {
  const entries = carried.map((entry) => ({ ...entry, cells: usableCells(entry.parameter) }));
  return columnsOf(entries, [
    ['name', 'Name', ({ parameter }) => parameter.name],
    ['rate_hz', 'Requested rate (Hz)', ({ parameter }) => ({ rate: parameter.rate })],
    ['bits', 'Bits', ({ placement }) => placement.bits],
    ['actual_rate_hz', 'Actual rate (Hz)', ({ actualRate }) => ({ rate: actualRate })],
    ['irig_word', 'Word', ({ placement }) => irigWord(placement.word, syncWords)],
    ['irig_frame', 'Frame', ({ placement }) => placement.frame + 1],
    ['irig_bit', 'First bit', ({ placement }) => placement.bitOffset + 1],
    ['word_interval', 'Word interval', ({ placement }) => placement.wordInterval],
    ['frame_interval', 'Frame interval', ({ placement }) => placement.frameInterval],
    ['kind', 'Kind', ({ parameter }) => (parameter.kind === 'stream' ? 'stream' : '')],
    ['group', 'Group', ({ parameter }) => parameter.group],
    ['exact', 'Exact', ({ parameter }) => (parameter.exact ? 'yes' : '')],
    ['units', 'Units', ({ parameter }) => parameter.units],
    ['description', 'Description', ({ parameter }) => parameter.description],
    ...MEANING_FIELDS.map((field): ColumnRule<(typeof entries)[number]> => [
      field,
      MEANING_COLUMNS[field].title,
      ({ cells }) => cells[field],
    ]),
  ]);
}

/** The engineer's table: also who asked, and how to find and check each parameter at the ground station. */
export function parameterTable(map: DataCycleMap, carried: Carried[], context: ExportContext): TableColumn[] {
  const requesters = new Map(context.requesters);
  const entries = writtenMeasurements(carried, map)
    .filter(({ role }) => !role)
    .map((entry) => ({
      ...entry,
      test: firstTestSample(entry),
    }));
  return [
    ...placementTable(carried, map.syncWords),
    ...columnsOf(entries, [
      ['customers', 'Customers', ({ parameter }) => requesters.get(parameter.name)?.join(', ')],
      ['tmats_name', 'TMATS name', ({ parts }) => parts.map(({ name }) => name).join(' ')],
      ['test_start', 'First test value', ({ test }) => `0x${test.pattern.toString(16).toUpperCase()}`],
      ['test_reading', 'First test reading', ({ test }) => test.reading],
    ]),
  ];
}

export function rowsOf<Cell>(table: TableColumn[], cell: (value: TableValue) => Cell): Cell[][] {
  return table[0]!.values.map((_, row) => table.map(({ values }) => cell(values[row]!)));
}

/** For people, columns that say nothing are left out. A script's columns never vary. */
export function withoutEmptyColumns(table: TableColumn[]): TableColumn[] {
  return table.filter(({ values }, index) => index === 0 || values.some((value) => value !== ''));
}
