import type { Pin, SolveOptions } from '../options.ts';
import type { Problem } from '../outcome.ts';
import type { Parameter } from '../parameter.ts';
import type { Rate } from '../rate.ts';
import { shown } from '../text.ts';
import { problemsError } from './fields.ts';
import { parseOptions } from './options.ts';
import { parseParameters } from './parameters.ts';

/**
 * Refuses a problem that makes no sense. One that makes sense but has no map, such as two pins on one word,
 * passes: the solver explains that, with remedies.
 */
export function checkProblem({ parameters, options }: Problem): void {
  const canonicalOptions = parseOptions(options);
  const problems = [
    ...parseParameters(parameters).map(({ name, rate }, index) =>
      spellingProblem(`The rate of "${name}"`, parameters[index]!.rate, rate),
    ),
    spellingProblem('The minor frame rate', options.minorFrameRate, canonicalOptions.minorFrameRate),
    spellingProblem(
      'The longest major frame',
      options.maxMajorFrameSeconds,
      canonicalOptions.maxMajorFrameSeconds,
    ),
    spellingProblem('The rate of the time words', options.timeWordsRate, canonicalOptions.timeWordsRate),
    spellingProblem('The sync pattern', options.syncPattern, canonicalOptions.syncPattern),
    spellingProblem('The fill word', options.fillWord, canonicalOptions.fillWord),
    spellingProblem('The width factor', options.widthFactor, canonicalOptions.widthFactor),
    spellingProblem('The widest signal', options.maxWidthMhz, canonicalOptions.maxWidthMhz),
    parameters.length === 0 ? 'The list has no parameters.' : undefined,
    ...parameters.map(groupedStreamProblem),
    ...pinProblems(parameters, canonicalOptions),
  ].filter((problem) => problem !== undefined);
  if (problems.length > 0) throw problemsError(problems);
}

/** The solvers take equal rates to be equal text. */
function spellingProblem(subject: string, given?: Rate, canonical?: Rate): string | undefined {
  return canonical === undefined || given === canonical
    ? undefined
    : `${subject} must be written as the text "${canonical}", not ${shown(given)}.`;
}

function groupedStreamProblem({ name, kind, group }: Parameter): string | undefined {
  return kind === 'stream' && group
    ? `"${name}" is a stream, so it cannot be in group "${group}".`
    : undefined;
}

function pinProblems(parameters: readonly Parameter[], options: SolveOptions): (string | undefined)[] {
  const byName = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  const pinned = new Set<string>();
  return (options.pins ?? []).map((pin) => {
    if (pinned.has(pin.name)) return `"${pin.name}" is pinned twice.`;
    pinned.add(pin.name);
    return pinProblem(pin, byName.get(pin.name), options);
  });
}

function pinProblem(
  { name, bitOffset = 0 }: Pin,
  parameter: Parameter | undefined,
  { pack, wordBits }: SolveOptions,
): string | undefined {
  if (!parameter) return `"${name}" is pinned, but is not in the list.`;
  if (parameter.kind === 'stream') return `"${name}" is a stream, so it has no one position to pin.`;
  if (bitOffset === 0) return undefined;
  const pinnedTo = `"${name}" is pinned to bit ${bitOffset + 1} of its word`;
  if (!pack) return `${pinnedTo}, which needs packing.`;
  return bitOffset + parameter.bits > wordBits
    ? `${pinnedTo}, where its ${parameter.bits} bits do not fit in a ${wordBits}-bit word.`
    : undefined;
}
