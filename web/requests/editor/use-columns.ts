import { useMemo, useState } from 'react';
import type { DraftLine } from '@shared/merge/types.ts';
import { columnsFor, LINE_COLUMNS, type LineColumn } from './columns.ts';

export interface ShownColumns {
  columns: LineColumn[];
  all: boolean;
  showAll: (all: boolean) => void;
}

/** A column that has appeared stays, so that it does not vanish under the cursor when its last cell is emptied. */
export function useColumns(lines: readonly DraftLine[]): ShownColumns {
  const [all, setAll] = useState(false);
  const [kept, setKept] = useState(() => columnsFor(lines));
  const inUse = useMemo(() => (all ? LINE_COLUMNS : columnsFor(lines, kept)), [all, lines, kept]);
  if (!all && inUse.length > kept.length) setKept(inUse);
  return {
    columns: inUse,
    all,
    showAll: (wanted) => {
      setAll(wanted);
      setKept(columnsFor(lines));
    },
  };
}
