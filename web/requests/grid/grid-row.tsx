import { IconAlertCircleFilled, IconAlertTriangle, IconMessageFilled } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { cutText } from '@shared/model/text.ts';
import classes from './grid.module.css';
import { contains, ROW_HEIGHT, type GridContent, type Range } from './model.ts';

/** More than any column shows, and little enough that a huge cell cannot slow the page. */
const MAX_SHOWN_LENGTH = 500;

interface GridRowProps {
  row: number;
  /** Its place in the list's own order, from 1. */
  number: number;
  content: GridContent;
  range: Range;
}

export function GridRow({ row, number, content, range }: GridRowProps): ReactElement {
  const several = range.height * range.width > 1;
  return (
    <div role="row" aria-rowindex={row + 2} className={classes.row} style={{ top: row * ROW_HEIGHT }}>
      <div role="rowheader" className={classes.number} data-row={row} data-column={-1}>
        {number}
      </div>
      {content.columns.map(({ numeric, readOnly }, column) => {
        const { text, placeholder = '', tone, note, comments } = content.cellAt({ row, column });
        const selected = contains(range, { row, column });
        const shown = cutText(text || placeholder, MAX_SHOWN_LENGTH);
        return (
          <div
            key={column}
            role="gridcell"
            aria-selected={selected}
            aria-invalid={tone === 'problem' || undefined}
            title={note ?? (shown.length > 16 ? shown : undefined)}
            data-row={row}
            data-column={column}
            data-tone={tone}
            data-numeric={numeric || undefined}
            data-fixed={readOnly || undefined}
            data-in-range={(selected && several) || undefined}
          >
            {tone === 'problem' && <IconAlertCircleFilled size={14} aria-hidden />}
            {tone === 'warning' && <IconAlertTriangle size={14} aria-hidden />}
            <span data-placeholder={(!text && placeholder !== '') || undefined}>{shown}</span>
            {Boolean(comments) && (
              <IconMessageFilled
                size={14}
                className={classes.comment}
                role="img"
                aria-label="Has an open comment"
              />
            )}
          </div>
        );
      })}
    </div>
  );
}
