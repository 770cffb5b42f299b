import type { ParameterKind } from '../model/parameter.ts';
import { compareRates, highestRate, type Rate } from '../model/rate.ts';
import type { Question } from './conflicts.ts';
import type { MergeLine } from './lines.ts';

function distinct<Value>(values: (Value | undefined)[]): Value[] {
  return [...new Set(values)].filter((value) => value !== undefined);
}

/** The answer is the one spelling to use, or null to keep them apart. */
export function spellingQuestion(lines: MergeLine[]): Question<string | null> {
  const names = distinct(lines.map(({ line }) => line.name));
  return {
    kind: 'SIMILAR_NAMES',
    message: `${names.join(' and ')} differ only in case or punctuation.`,
    lines,
    choices: [
      { value: 'separate', label: 'Keep them as separate parameters', answer: null },
      ...names.map((name) => ({
        value: `name:${name}`,
        label: `Carry one parameter, ${name}`,
        answer: name,
      })),
    ],
    changeFor: ({ line }, name) => (name === null || name === line.name ? undefined : `Carried as ${name}.`),
  };
}

export function sizeQuestion(lines: MergeLine[]): Question<number> {
  const sizes = distinct(lines.map(({ line }) => line.bits)).sort((a, b) => b - a);
  return {
    kind: 'SIZE',
    message: `The sizes differ: ${sizes.join(' and ')} bits.`,
    lines,
    choices: sizes.map((bits) => ({ value: String(bits), label: `${bits} bits`, answer: bits })),
    changeFor: ({ line }, bits) =>
      bits === line.bits ? undefined : `Size changed from ${line.bits} bits to ${bits} bits.`,
  };
}

/** A line without units agrees with any. Case matters, since mV is not MV. */
export function unitsQuestion(lines: MergeLine[]): Question<string> {
  const all = distinct(lines.map(({ line }) => line.units));
  return {
    kind: 'UNITS',
    message: `The units differ: ${all.join(' and ')}.`,
    lines,
    choices: all.map((units) => ({ value: units, label: units, answer: units })),
    changeFor: ({ line }, units) =>
      (line.units ?? units) === units ? undefined : `Units changed from ${line.units} to ${units}.`,
  };
}

export function kindQuestion(lines: MergeLine[]): Question<ParameterKind> {
  const kinds = distinct(lines.map(({ line }) => line.kind ?? 'sampled')).sort();
  const words = { sampled: 'evenly spaced samples', stream: 'a stream' };
  return {
    kind: 'KIND',
    message: 'It is asked for both as a stream and as evenly spaced samples.',
    lines,
    choices: kinds.map((kind) => ({ value: kind, label: `Carry it as ${words[kind]}`, answer: kind })),
    changeFor: ({ line }, kind) =>
      kind === (line.kind ?? 'sampled') ? undefined : `Carried as ${words[kind]}.`,
  };
}

interface RateAnswer {
  rate: Rate;
  exact: boolean;
}

function describeRate({ rate, exact }: RateAnswer): string {
  return `${exact ? 'exactly' : 'at least'} ${rate} Hz`;
}

function satisfies(answer: RateAnswer, { line, rate }: MergeLine): boolean {
  return line.exact ? answer.exact && answer.rate === rate : compareRates(answer.rate, rate) >= 0;
}

/** The higher rate wins without a question, unless it would break another line's exact rate. */
export function rateQuestion(lines: MergeLine[]): Question<RateAnswer> {
  const highest = highestRate(lines.map(({ rate }) => rate));
  const exactRates = distinct(lines.map(({ line, rate }) => (line.exact ? rate : undefined)));
  const answers = [{ rate: highest, exact: false }, ...exactRates.map((rate) => ({ rate, exact: true }))];
  const agreed = answers.find((answer) => lines.every((line) => satisfies(answer, line)));
  const asked = distinct(lines.map(({ line, rate }) => describeRate({ rate, exact: line.exact ?? false })));
  return {
    kind: 'EXACT_RATE',
    message: `No one rate is ${asked.join(' and ')}.`,
    lines,
    choices: (agreed ? [agreed] : answers).map((answer) => ({
      value: `${answer.exact ? 'exactly' : 'at-least'}:${answer.rate}`,
      label: `Carry it at ${describeRate(answer)}`,
      answer,
    })),
    changeFor: (line, answer) =>
      satisfies(answer, line) ? undefined : `Carried at ${describeRate(answer)}.`,
  };
}

/** The answer is the line whose group the parameter joins. */
export function groupQuestion(lines: MergeLine[]): Question<MergeLine> {
  const grouped = lines.filter(({ group }) => group !== undefined);
  const firsts = distinct(grouped.map(({ group }) => grouped.find((line) => line.group === group)));
  return {
    kind: 'GROUP',
    message: `It is asked for in groups with different members: ${firsts.map(({ group }) => group).join(' and ')}.`,
    lines: grouped,
    choices: firsts.map((first) => ({
      value: first.groupId!,
      label: `Put it in ${first.group}`,
      answer: first,
    })),
    changeFor: ({ group, line }, chosen) =>
      group === chosen.group ? undefined : `Not kept beside the rest of ${line.group}.`,
  };
}
