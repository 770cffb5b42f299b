import type { LineField } from '@shared/merge/line-difference.ts';
import type { GridColumn } from '../grid/model.ts';

/** In the order of the template, so that its rows paste straight in. */
export const LINE_COLUMNS: (GridColumn & { field: LineField })[] = [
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
];
