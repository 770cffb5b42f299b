import { CLASS_LIMITS, irigWord, MAX_MINOR_FRAMES } from '../../../model/irig.ts';
import { formatCount, formatNumber } from '../../../model/number-text.ts';
import { longestMinorFrameOf, syncWordsOf, type Pin, type SolveOptions } from '../../../model/options.ts';
import type { Problem } from '../../../model/outcome.ts';
import { sumOf } from '../../integers.ts';
import { optionClash } from '../../option-clash.ts';
import { anchorOf, type Block } from '../demand/blocks.ts';
import type { Workload } from '../demand/demands.ts';

/** Why no frame at all could meet the constraints, if that can be seen without a search. */
export function clashIn(problem: Problem, workload: Workload): string | undefined {
  const { options } = problem;
  const stream = problem.parameters.find(({ kind }) => kind === 'stream');
  if (stream && !CLASS_LIMITS[options.formatClass].allowsStreams) {
    return `"${stream.name}" is a stream, which is unevenly spaced and so needs Class II.`;
  }
  const pins = new Map(options.pins?.map((pin) => [pin.name, pin]));
  for (const block of workload.demands.flatMap(({ blocks }) => blocks)) {
    const clash = block.grouped ? groupClash(block, pins, options) : undefined;
    if (clash) return clash;
  }
  return optionClash(options) ?? durationClash(workload) ?? sizeClash(workload) ?? pinClash(workload);
}

function groupClash(
  { members, rate, pin: start }: Block,
  pins: ReadonlyMap<string, Pin>,
  options: SolveOptions,
): string | undefined {
  for (const member of members) {
    const { name, group, exact, rate: own } = member.parameter;
    if (exact && own !== rate)
      return `"${name}" must run at exactly ${own} Hz, but its group "${group}" needs ${rate} Hz.`;
    const pin = pins.get(name);
    if (!pin) continue;
    const { word, frame } = anchorOf(member, pin, options);
    if (word < syncWordsOf(options))
      return `The pin on "${name}" leaves no room before it for the rest of group "${group}".`;
    if (word !== start!.word || frame !== start!.frame || (pin.bitOffset ?? 0) !== member.bitOffset) {
      return `The pin on "${name}" would part it from group "${group}", whose members sit side by side.`;
    }
  }
  return undefined;
}

function subjectOf({ members: [first], grouped }: Block): string {
  return grouped ? `group "${first!.parameter.group}"` : `"${first!.parameter.name}"`;
}

function durationClash({ options, demands, majorFramePace }: Workload): string | undefined {
  const slow =
    majorFramePace && demands.find(({ exact, pace }) => exact && majorFramePace.fasterFirst(pace) < 0);
  const block = slow?.blocks[0];
  return (
    block &&
    `A major frame of at most ${options.maxMajorFrameSeconds} s samples everything more often than the exact ${block.rate} Hz that ${subjectOf(block)} needs.`
  );
}

function sizeClash({ options, fixtures, demands }: Workload): string | undefined {
  const length = options.minorFrameWords ?? longestMinorFrameOf(options);
  const room = Math.max(0, length - sumOf(fixtures, ({ footprint }) => footprint.masks.length));
  const wide = demands.find(({ footprint }) => footprint.masks.length > room);
  return (
    wide &&
    `A minor frame of ${formatCount(length, 'word')} has ${formatNumber(room)} left after the sync${options.noFrameId ? '' : ', the frame ID'} and reserved words, but ${subjectOf(wide.blocks[0]!)} needs ${formatNumber(wide.footprint.masks.length)}.`
  );
}

/** Pins that lie outside every allowed frame, or whose first samples already overlap. */
function pinClash({ options, fixtures, demands }: Workload): string | undefined {
  const syncWords = syncWordsOf(options);
  const lastWord = irigWord((options.minorFrameWords ?? longestMinorFrameOf(options)) - 1, syncWords);
  const frames = options.minorFrames ?? (options.noFrameId ? 1 : MAX_MINOR_FRAMES);
  const fixtureNames = { sync: 'the sync pattern', 'frame ID': 'the frame ID', reserved: 'a reserved word' };
  const holders = new Map<string, { subject: string; mask: number }[]>();
  for (const item of [...fixtures, ...demands]) {
    const { pin, footprint } = item;
    if (!pin) continue;
    const subject = 'role' in item ? fixtureNames[item.role] : subjectOf(item.blocks[0]!);
    if (pin.frame >= frames)
      return `The pin on ${subject} is in frame ${pin.frame + 1}, but there ${frames === 1 ? 'is' : 'are'} only ${frames}.`;
    for (const [index, mask] of footprint.masks.entries()) {
      const word = irigWord(pin.word + index, syncWords);
      if (word > lastWord)
        return `Word ${word} is wanted for ${subject}, but the minor frame ends at word ${lastWord}.`;
      const cell = `${word} ${'role' in item ? 'all' : pin.frame}`;
      const rival = [...(holders.get(`${word} all`) ?? []), ...(holders.get(cell) ?? [])].find(
        (held) => held.mask & mask,
      );
      if (rival)
        return `Word ${word} of frame ${pin.frame + 1} is wanted for both ${rival.subject} and ${subject}.`;
      holders.set(cell, [...(holders.get(cell) ?? []), { subject, mask }]);
    }
  }
  return undefined;
}
