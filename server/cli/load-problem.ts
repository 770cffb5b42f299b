import { frameBitsToKeep } from '../../shared/analysis/past-limit.ts';
import { needsPacking } from '../../shared/model/fixed-words.ts';
import { irigWord, MAX_SYNC_BITS, MIN_SYNC_BITS } from '../../shared/model/irig.ts';
import type { DataCycleMap } from '../../shared/model/map.ts';
import type { SolveOptions } from '../../shared/model/options.ts';
import type { Problem } from '../../shared/model/outcome.ts';
import { parseOptions } from '../../shared/model/validation/options.ts';
import { statedConstraints, withExactRates } from './constraint-flags.ts';
import { loadMapFile } from './files.ts';
import { loadList } from './load-list.ts';
import type { SolveFlags } from './solve.ts';

export async function loadProblem(listPath: string, flags: SolveFlags): Promise<Problem> {
  const rules = await loadRules(flags);
  const parameters = withExactRates(await loadList(listPath, flags, rules.options.wordBits), flags);
  return { parameters, ...rules };
}

/** All of a problem but its list. */
export async function loadRules(flags: SolveFlags): Promise<Pick<Problem, 'options' | 'keep'>> {
  const keep = flags.keep === undefined ? undefined : await loadMapFile(flags.keep);
  const stated = statedConstraints(flags);
  const options = parseOptions({
    ...(keep && settingsOf(keep, stated)),
    ...stated,
    method: flags.method,
    timeLimitSeconds: flags.timeLimit,
  });
  return { options, ...(keep && { keep }) };
}

/** The options under which a map was made, as far as it shows them, so that keeping it needs no other flag. */
function settingsOf(map: DataCycleMap, stated: Partial<SolveOptions>): Partial<SolveOptions> {
  const { wordBits = map.wordBits } = stated;
  const syncBits = map.syncWords * map.wordBits;
  const syncIsLegal = syncBits >= MIN_SYNC_BITS && syncBits <= MAX_SYNC_BITS && syncBits % wordBits === 0;
  return {
    wordBits,
    syncBits: syncIsLegal && !stated.syncPattern ? syncBits : undefined,
    formatClass: map.formatClass,
    maxMinorFrameBits: frameBitsToKeep(map, stated.formatClass === 2 ? 2 : (map.formatClass ?? 1)),
    pack: needsPacking(map),
    reservedWords: map.reservedWords?.map((word) => irigWord(word, map.syncWords)),
  };
}
