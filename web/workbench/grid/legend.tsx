import { UnstyledButton } from '@mantine/core';
import { useMemo, type ReactElement } from 'react';
import type { DataCycleMap } from '@shared/model/map.ts';
import { formatNumber, sentenceCase } from '@/shell/format.ts';
import { fixedWordStyle } from '../canvas/cells.ts';
import { cellColour, mix, type Palette } from '../canvas/palette.ts';
import type { Category } from '../model/colouring.ts';
import { QUIET_FADING } from '../model/content.ts';
import type { FrameModel } from '../model/use-frame-model.ts';
import classes from './grid.module.css';

export function Swatch({ category, palette }: { category: Category; palette: Palette }): ReactElement {
  const background = mix(
    cellColour(palette, category.hue, 1),
    palette.background,
    category.quiet ? QUIET_FADING : 0,
  );
  return <span aria-hidden className={classes.swatch} style={{ background }} data-mark={category.mark} />;
}

/** Names the kinds of word that share the grey of a reserved one; empty if the map has none. */
function wordsSetAside({ overheadWords = [], takenWords = [], reservedWords = [] }: DataCycleMap): string {
  const kinds = [
    overheadWords.some(({ role }) => role === 'timeHigh') && 'Time',
    overheadWords.some(({ role }) => role === 'majorFrameCounter') && 'Counter',
    takenWords.length > 0 && 'Taken',
    reservedWords.length > 0 && 'Reserved',
  ];
  return sentenceCase(kinds.filter(Boolean).join(', '));
}

/** Each entry is a switch that shows its category alone, which also serves where cells are too small for marks. */
export function Legend({ model, outlined }: { model: FrameModel; outlined?: string }): ReactElement {
  const { rows, colouring, isolated, isolate } = model;
  const { palette } = model.content;
  const { map } = model.planned;
  const setAside = wordsSetAside(map);
  const counts = useMemo(() => {
    const tally = new Map<Category, number>();
    for (const category of rows.map(colouring.categoryOf))
      tally.set(category, (tally.get(category) ?? 0) + 1);
    return tally;
  }, [rows, colouring]);
  const plain = (label: string, background: string): ReactElement => (
    <span className={classes.legendEntry}>
      <span className={classes.swatch} style={{ background }} />
      {label}
    </span>
  );
  return (
    <div className={classes.legend} role="group" aria-label="Legend">
      {colouring.categories
        .filter((category) => counts.has(category) || category === isolated)
        .map((category) => (
          <UnstyledButton
            key={category.label + category.mark}
            className={classes.legendEntry}
            aria-pressed={category === isolated}
            title={category === isolated ? 'Show all again' : 'Show only these'}
            onClick={() => isolate(category === isolated ? undefined : category)}
          >
            <Swatch category={category} palette={palette} />
            {category.label}{' '}
            <span className={classes.count}>({formatNumber(counts.get(category) ?? 0)})</span>
          </UnstyledButton>
        ))}
      {plain(map.frameIdWord === null ? 'Sync' : 'Sync, ID', fixedWordStyle(palette, 'sync').fill)}
      {setAside && plain(setAside, fixedWordStyle(palette, 'reserved').fill)}
      {plain('Empty', palette.empty)}
      {outlined && (
        <span className={classes.legendEntry}>
          <span className={classes.swatch} style={{ border: `2px dashed ${palette.accent}` }} />
          {outlined}
        </span>
      )}
    </div>
  );
}
