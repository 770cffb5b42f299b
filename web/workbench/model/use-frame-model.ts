import { useComputedColorScheme } from '@mantine/core';
import { useDeferredValue, useMemo, useState } from 'react';
import { diffMaps, type MapDiff } from '@shared/analysis/diff.ts';
import { FrameIndex } from '@shared/editing/frame-index.ts';
import { PALETTES } from '../canvas/palette.ts';
import type { Content } from '../canvas/scene.ts';
import { COLOUR_MODES, colouringOf, naturalColourMode } from './colouring.ts';
import type { Category, Colouring, ColourMode } from './colouring.ts';
import { contentOf } from './content.ts';
import type { PlannedMap } from './planned-map.ts';
import { comparedRows, matching, rowsOf, type ParameterRow } from './rows.ts';

export interface Comparison {
  diff: MapDiff;
  rowsBefore: ReadonlyMap<string, ParameterRow>;
}

export interface FrameModel {
  planned: PlannedMap;
  rows: readonly ParameterRow[];
  rowByName: ReadonlyMap<string, ParameterRow>;
  comparison?: Comparison;
  colourMode: ColourMode;
  colouring: Colouring;
  content: Content;
  /** The rows that pass the filter and the legend. The others fade in the grid and leave the table. */
  shown: readonly ParameterRow[];
  filter: string;
  setFilter: (filter: string) => void;
  isolated?: Category;
  isolate: (category: Category | undefined) => void;
}

function byName(rows: readonly ParameterRow[]): Map<string, ParameterRow> {
  return new Map(rows.map((row) => [row.name, row]));
}

/** Everything that is worked out from a map in order to show it, compared with `before` if that is given. */
export function useFrameModel(planned: PlannedMap, before?: PlannedMap, wantedColour?: string): FrameModel {
  const { map, parameters, customers } = planned;
  const [filter, setFilter] = useState('');
  const [isolatedLabel, setIsolatedLabel] = useState<string>();
  const palette = PALETTES[useComputedColorScheme('light', { getInitialValueInEffect: false })];

  const index = useMemo(() => new FrameIndex(map, map.placements), [map]);
  const rowsBefore = useMemo(() => before && byName(rowsOf(before)), [before]);
  const comparison = useMemo(
    () =>
      before &&
      rowsBefore && {
        diff: diffMaps({ ...before.map, parameters: before.parameters }, { ...map, parameters }),
        rowsBefore,
      },
    [before, rowsBefore, map, parameters],
  );
  const rows = useMemo(() => {
    const own = rowsOf(planned);
    return comparison ? comparedRows(own, [...comparison.rowsBefore.values()], comparison.diff) : own;
  }, [planned, comparison]);
  const rowByName = useMemo(() => byName(rows), [rows]);

  const natural = useMemo(() => naturalColourMode(rows), [rows]);
  const colourMode =
    COLOUR_MODES.find((mode) => mode === wantedColour && (mode !== 'change' || before)) ?? natural;
  const colouring = useMemo(() => colouringOf(colourMode, rows, customers), [colourMode, rows, customers]);
  const isolated = colouring.categories.find(({ label }) => label === isolatedLabel);

  const settledFilter = useDeferredValue(filter);
  const shown = useMemo(
    () => matching(rows, settledFilter).filter((row) => !isolated || colouring.categoryOf(row) === isolated),
    [rows, settledFilter, isolated, colouring],
  );
  const content = useMemo(
    () => contentOf(index, palette, rowByName, colouring, shown),
    [index, palette, rowByName, colouring, shown],
  );

  const isolate = (category: Category | undefined): void => setIsolatedLabel(category?.label);
  return {
    planned,
    rows,
    rowByName,
    comparison,
    colourMode,
    colouring,
    content,
    shown,
    filter,
    setFilter,
    isolated,
    isolate,
  };
}
