import { Text } from '@mantine/core';
import { useMemo, type ReactElement } from 'react';
import type { FrameChange, FrameField } from '@shared/analysis/diff.ts';
import { describePosition, describeRepeat, samePosition } from '@shared/editing/position.ts';
import { describeChange as describeMeaningChange } from '@shared/model/meaning/compare.ts';
import { formatCount, formatNumber, formatRate, sentenceCase } from '@/shell/format.ts';
import { Swatch } from '../grid/legend.tsx';
import { CHANGE_CATEGORIES, changeCategoryOf } from '../model/colouring.ts';
import { isRemoved, meaningChangesOf, type ParameterRow } from '../model/rows.ts';
import type { Comparison } from '../model/use-frame-model.ts';
import type { Workbench } from '../model/use-workbench.ts';
import table from '../table/table.module.css';
import { useRowWindow } from '../table/use-row-window.ts';
import { Facts, PanelSection } from './panel-parts.tsx';
import classes from './side.module.css';

const ROW_HEIGHT = 42;
const { added, removed, altered, both, moved } = CHANGE_CATEGORIES;
/** What a customer would notice comes before what only the ground station would. */
const ORDER = [added, removed, altered, both, moved];

const FRAME_FIELDS: Record<FrameField, string> = {
  bitRate: 'Bit rate',
  wordBits: 'Word bits',
  minorFrameWords: 'Words',
  minorFrames: 'Frames',
  syncBits: 'Sync bits',
  syncPattern: 'Sync pattern',
  frameIdWord: 'Frame ID word',
};

function frameFact({ field, before, after }: FrameChange): [string, string] {
  const show = (value: FrameChange['before']): string =>
    typeof value === 'number' ? formatNumber(value) : (value ?? 'none');
  return [FRAME_FIELDS[field], `${show(before)} → ${show(after)}`];
}

function describeChange(row: ParameterRow, before: ParameterRow | undefined): string {
  const place = ({ shape, placements }: ParameterRow): string => describePosition(shape, placements[0]!);
  const repeat = ({ shape, placements }: ParameterRow): string => describeRepeat(shape, placements[0]!);
  if (!before || isRemoved(row))
    return `${sentenceCase(row.changes[0]!)}: ${formatRate(row.actual)}, ${place(row)}`;
  const where = samePosition(before.placements[0]!, row.placements[0]!) ? repeat : place;
  const parts = [
    row.changes.includes('rate changed') && `${formatRate(before.actual)} → ${formatRate(row.actual)}`,
    row.changes.includes('resized') && `${before.bits} → ${formatCount(row.bits, 'bit')}`,
    row.changes.includes('moved') &&
      (where(before) === where(row) ? 'later samples moved' : `${where(before)} → ${where(row)}`),
    ...meaningChangesOf(row, before).map((change) => sentenceCase(describeMeaningChange(change))),
  ];
  return parts.filter(Boolean).join('; ');
}

function customersTouched(changed: readonly ParameterRow[], { diff, rowsBefore }: Comparison): string {
  if (diff.frameChanges.length > 0) return 'All, since the frame changed';
  const counts = new Map<string, number>();
  for (const row of changed) {
    const customers = [...row.customers, ...(rowsBefore.get(row.name)?.customers ?? [])];
    for (const name of new Set(customers.map((customer) => customer.name)))
      counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return Array.from(counts, ([name, count]) => `${name} (${formatNumber(count)})`).join(', ') || 'None';
}

/** The difference from the compared version, in figures and as a list that is linked with the grid. */
export function Changes({ bench, comparison }: { bench: Workbench; comparison: Comparison }): ReactElement {
  const { model, selected, selectInPlace: select } = bench;
  const { diff, rowsBefore } = comparison;
  const changed = useMemo(
    () => ORDER.flatMap((category) => model.rows.filter((row) => changeCategoryOf(row) === category)),
    [model.rows],
  );
  const { listProps, height, items } = useRowWindow({
    names: changed,
    selected: selected?.name,
    rowHeight: ROW_HEIGHT,
    select,
  });
  const meaningsChanged = new Set(diff.meaningChanged.map(({ name }) => name)).size;
  const counts = {
    Added: diff.added,
    Removed: diff.removed,
    Moved: diff.moved,
    'Rate changed': diff.rateChanged,
  };
  return (
    <>
      <PanelSection>
        <ul className={classes.counts} aria-label="Changes in figures">
          {Object.entries(counts).map(([label, { length }]) => (
            <li key={label} data-none={length === 0 || undefined}>
              <strong>{formatNumber(length)}</strong> {label.toLowerCase()}
            </li>
          ))}
        </ul>
        <Facts
          facts={[
            ['Frame', diff.frameChanges.length === 0 ? 'Unchanged' : <strong key="changed">Changed</strong>],
            ...diff.frameChanges.map(frameFact),
            ['Resized', diff.resized.length > 0 && formatCount(diff.resized.length, 'parameter')],
            ['Meaning changed', meaningsChanged > 0 && formatCount(meaningsChanged, 'parameter')],
            ['Customers touched', customersTouched(changed, comparison)],
          ]}
        />
      </PanelSection>
      {changed.length === 0 ? (
        <Text size="sm" c="dimmed" p="sm">
          Every parameter is where it was, at the same rate.
        </Text>
      ) : (
        <div
          {...listProps}
          className={`${table.list} ${classes.changeList}`}
          role="listbox"
          aria-label="Changed parameters"
        >
          <div className={table.rows} style={{ height }} role="presentation">
            {items.map(({ index, props }) => {
              const row = changed[index]!;
              const change = describeChange(row, rowsBefore.get(row.name));
              return (
                <div
                  {...props}
                  key={row.name}
                  role="option"
                  aria-posinset={index + 1}
                  aria-setsize={changed.length}
                  className={table.change}
                >
                  <span className={table.name}>
                    <Swatch category={changeCategoryOf(row)} palette={model.content.palette} />
                    <span>{row.name}</span>
                  </span>
                  <Text size="xs" c="dimmed" truncate pl={20} title={change}>
                    {change}
                  </Text>
                </div>
              );
            })}
          </div>
        </div>
      )}
    </>
  );
}
