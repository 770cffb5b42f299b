import { FrameIndex } from '@shared/editing/frame-index.ts';
import { formatRate } from '@/shell/format.ts';
import { cellColour, mix, type Palette } from '../canvas/palette.ts';
import type { CellStyle, Content } from '../canvas/scene.ts';
import { sameGrid } from '../canvas/view.ts';
import { CHANGE_CATEGORIES, type Category, type Colouring } from './colouring.ts';
import { isRemoved, type ParameterRow } from './rows.ts';

const MOST_STANDOUTS = 60;
const FILTERED_FADING = 0.68;
export const QUIET_FADING = 0.35;

function stylesOf(palette: Palette, { hue, mark, quiet }: Category, filteredOut: boolean): CellStyle[] {
  const faded = filteredOut || Boolean(quiet);
  const fading = filteredOut ? FILTERED_FADING : quiet ? QUIET_FADING : 0;
  return palette.tones.map((_, tone) => {
    const fill = mix(cellColour(palette, hue, tone), palette.background, fading);
    return { fill, mark: faded ? '' : mark, faded };
  });
}

function usualNameLength({ placements }: FrameIndex): number {
  const lengths = Uint16Array.from(placements, ({ name }) => name.length).sort();
  return lengths[Math.floor(lengths.length * 0.9)] ?? 0;
}

/** Styles each placement for the canvas. Rows that are not among `shown` fade into the background. */
export function contentOf(
  index: FrameIndex,
  palette: Palette,
  rows: ReadonlyMap<string, ParameterRow>,
  { categories, categoryOf }: Colouring,
  shown: readonly ParameterRow[],
): Content {
  const lit = new Set(shown);
  const styles = new Map(
    categories.map((category) => [
      category,
      {
        plain: stylesOf(palette, category, false),
        faded: stylesOf(palette, category, true),
      },
    ]),
  );
  const removed = shown.filter((row) => isRemoved(row) && sameGrid(row.shape, index.frame));
  return {
    index,
    palette,
    styles: index.placements.map(({ name, word, frame, bitOffset }) => {
      const row = rows.get(name)!;
      const tones = styles.get(categoryOf(row))![lit.has(row) ? 'plain' : 'faded'];
      return tones[(word + frame + bitOffset) % tones.length]!;
    }),
    nameLength: usualNameLength(index),
    captionOf: (name) => formatRate(rows.get(name)!.actual),
    ...(removed.length > 0 && {
      removed: {
        index: new FrameIndex(
          index.frame,
          removed.flatMap((row) => row.placements),
        ),
        style: styles.get(CHANGE_CATEGORIES.removed)!.plain[0]!,
      },
    }),
  };
}

export function standoutsOf({ styles }: Content): number[] | undefined {
  const lit = styles.flatMap((style, at) => (style.faded ? [] : [at]));
  return lit.length <= MOST_STANDOUTS && lit.length < styles.length ? lit : undefined;
}
