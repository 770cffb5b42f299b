import type { OptionOverrides } from '@shared/merge/types.ts';
import type { SolveOptions } from '@shared/model/options.ts';
import { overridesOf } from '@/options/overrides.ts';
import { withOverrides } from '@/options/run-options.ts';
import type { MapToSolve } from './map-to-solve.ts';

export interface LastSolve {
  /** The next solve starts from these, so that nothing that was chosen for the last one is dropped unseen. */
  overrides: OptionOverrides;
  options: SolveOptions;
  /** Changes when there is a later one. */
  key: string;
}

/** The map's latest run that was no trial, with the pins of an edit that was saved after it. */
export function lastSolveOf({ runs, versions, options: settings }: MapToSolve): LastSolve | undefined {
  const run = runs.nodes.find(({ trial }) => !trial);
  const [version] = versions.nodes;
  const edit =
    version?.origin === 'EDITED' && (!run || version.createdAt > run.createdAt) ? version : undefined;
  const options = (edit ?? run)?.options;
  if (!options) return undefined;
  const overrides = { ...run?.overrides };
  // The panel asks about spare room each time that a version is kept.
  if (run?.keeps && overrides.sparePercent === null) delete overrides.sparePercent;
  if (edit?.options.pins) overrides.pins = edit.options.pins;
  else if (edit) delete overrides.pins;
  // Whatever has since become the map's own setting is no change any more.
  return {
    overrides: overridesOf(settings, withOverrides(settings, overrides)),
    options,
    key: (edit ?? run)!.id,
  };
}
