import type { LineField } from '@shared/merge/line-difference.ts';
import type { DraftLine } from '@shared/merge/types.ts';
import { MEANING_COLUMNS, MEANING_FIELDS, type MeaningField } from '@shared/model/meaning/cells.ts';
import type { GridColumn } from '../grid/model.ts';

export interface LineColumn extends GridColumn {
  field: LineField;
  /** Out of the way until a line uses it, or the user asks for it. */
  optional?: boolean;
}

const NUMBER = { width: '84px', numeric: true };
const MEANING_LOOKS: Record<MeaningField, Omit<GridColumn, 'title'>> = {
  type: { width: '108px', hint: 'unsigned, signed, float, BCD and so on. int16 gives the size as well.' },
  scale: { ...NUMBER, width: '104px', hint: 'Engineering value = raw × scale + offset.' },
  offset: { ...NUMBER, hint: 'Engineering value = raw × scale + offset.' },
  polynomial: { width: '160px', hint: 'A conversion such as -40 + 0.25*x + 1e-6*x^2.' },
  table: { width: '160px', hint: 'Raw and engineering values, in order: 0=-40; 2048=25; 4095=125.' },
  states: { width: '160px', hint: 'Named states: 0=UP; 1=DOWN.' },
  min: { ...NUMBER, width: '72px', hint: 'The lowest value, in engineering units.' },
  max: { ...NUMBER, width: '72px', hint: 'The highest value, in engineering units.' },
  source: { width: '140px', hint: 'A sensor, channel or bus word.' },
};

/** In the order of the template, so that its rows paste straight in. */
export const LINE_COLUMNS: LineColumn[] = [
  { field: 'name', title: 'Name', width: 'minmax(180px, 2fr)', hint: 'Each name once. Case matters.' },
  {
    field: 'rate',
    title: 'Rate (Hz)',
    width: '104px',
    numeric: true,
    hint: 'The fewest samples a second that you need: 50, 1/60, 1.2 kHz or 20 ms.',
  },
  {
    field: 'bits',
    title: 'Bits',
    width: '72px',
    numeric: true,
    hint: 'The size of one sample: 12, 2 words or UINT16.',
  },
  { field: 'units', title: 'Units', width: '80px', hint: 'Optional.' },
  { field: 'description', title: 'Description', width: 'minmax(160px, 3fr)', hint: 'Optional.' },
  { field: 'exact', title: 'Exact', width: '60px', hint: '"yes" if a faster rate will not do.' },
  {
    field: 'group',
    title: 'Group',
    width: '96px',
    hint: 'Parameters with one group name are sampled together, in the order of this list.',
  },
  {
    field: 'kind',
    title: 'Kind',
    width: '72px',
    hint: '"stream" for serial data that needs its rate but no even spacing.',
  },
  {
    field: 'priority',
    title: 'Priority',
    width: '92px',
    optional: true,
    hint: 'safety, required, desired or optional; required if empty. It decides what is cut if the link is full.',
  },
  {
    field: 'minRate',
    title: 'Lowest rate (Hz)',
    width: '132px',
    numeric: true,
    optional: true,
    hint: 'The lowest rate that would do. If the link is full, the line may then be slowed instead of left out.',
  },
  ...MEANING_FIELDS.map((field) => ({
    field,
    title: MEANING_COLUMNS[field].title,
    optional: true,
    ...MEANING_LOOKS[field],
  })),
];

/** The columns that every list has, and the optional ones that these lines use. */
export function columnsFor(lines: readonly DraftLine[], kept: readonly LineColumn[] = []): LineColumn[] {
  return LINE_COLUMNS.filter(
    (column) => !column.optional || kept.includes(column) || lines.some((line) => line[column.field]),
  );
}
