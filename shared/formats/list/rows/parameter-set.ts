import {
  MEANING_PARTS,
  meaningCells,
  PARTS,
  withMeaningCells,
  type MeaningCells,
} from '../../../model/meaning/cells.ts';
import { partKey } from '../../../model/meaning/compare.ts';
import { meaningOf, PART_WORDS } from '../../../model/meaning/meaning.ts';
import type { Parameter } from '../../../model/parameter.ts';
import { strongestNeed } from '../../../model/priority.ts';
import { clashOf } from '../../../model/same-name.ts';
import { cutText } from '../../../model/text.ts';
import { MAX_NAME_LENGTH } from '../../../model/validation/limits.ts';
import { MAX_LIST_ROWS, type ListProblem, type ListReading } from '../reading.ts';
import { tooManyRows } from '../table-budget.ts';

export type Findings = Pick<
  ListReading,
  'parameters' | 'parameterRows' | 'lackingRows' | 'problems' | 'warnings'
>;

/** Gathers parameters so that each name is there once. */
export class ParameterSet {
  readonly findings: Findings = { parameters: [], parameterRows: [], problems: [], warnings: [] };
  private readonly indexByName = new Map<string, number>();
  /** The parts of a meaning on which a name's rows disagree, as "part name". */
  private readonly disputed = new Set<string>();
  private counted = 0;

  /** With `strict`, two rows of a name must agree on its meaning too. */
  constructor(private readonly strict = false) {}

  /** A row of a class table stands for `count` parameters: P1, P2 and so on, or NAME_1, NAME_2. */
  addClass(parameter: Parameter, count: number, row: number, nameColumn?: number): void {
    if (count === 0) this.findings.warnings.push({ row, message: 'skipped, since its count is 0' });
    if ((this.counted += count) > MAX_LIST_ROWS) throw tooManyRows();
    const stem = cutText(parameter.name, MAX_NAME_LENGTH - 6);
    for (let member = 1; member <= count; member++) {
      const numbered = stem === '' ? `P${this.counted - count + member}` : `${stem}_${member}`;
      this.add(
        { ...parameter, name: count === 1 && stem !== '' ? parameter.name : numbered },
        row,
        nameColumn,
      );
    }
  }

  add(parameter: Parameter, row: number, nameColumn?: number): void {
    const { parameters, parameterRows, problems, warnings } = this.findings;
    const index = this.indexByName.get(parameter.name);
    if (index === undefined) {
      if (parameters.length === MAX_LIST_ROWS) throw tooManyRows();
      this.indexByName.set(parameter.name, parameters.length);
      parameters.push(parameter);
      parameterRows.push(row);
      return;
    }
    const first = parameters[index]!;
    const alsoIn = `the name is also in row ${parameterRows[index]}`;
    const note = (message: string): ListProblem => ({
      row,
      column: nameColumn,
      parameter: parameter.name,
      message,
    });
    const clash = clashOf(first, parameter, ['units', 'group']);
    if (clash) {
      problems.push(note(`${alsoIn}, with ${clash[0]} there and ${clash[1]} here`));
      return;
    }
    const need = strongestNeed([first, parameter]);
    const { priority, minRate, ...both } = { ...parameter, ...first };
    const meaning = this.sharedMeaning(first, parameter, (part) =>
      this.strict
        ? problems.push(note(`${alsoIn}, with another ${part}`))
        : warnings.push(note(`${alsoIn}, with another ${part}, so neither is used`)),
    );
    parameters[index] = withMeaningCells({ ...both, ...need }, meaning);
    const how = first.rate === parameter.rate ? '' : `, at the higher rate of ${need.rate} Hz`;
    const stronger = first.priority === parameter.priority ? '' : `, as ${need.priority ?? 'required'}`;
    warnings.push(note(`${alsoIn}, and is read once${how}${stronger}`));
  }

  /** A blank agrees with anything. */
  private sharedMeaning(first: Parameter, second: Parameter, disagree: (part: string) => void): MeaningCells {
    const meanings = [meaningOf(first), meaningOf(second)];
    const cells: MeaningCells = {};
    for (const part of PARTS) {
      const [then, now] = meanings.map((meaning) => partKey(meaning, part));
      if (then && now && then !== now && part !== 'source') {
        this.disputed.add(`${part} ${first.name}`);
        disagree(PART_WORDS[part]);
      }
      if (!this.disputed.has(`${part} ${first.name}`))
        Object.assign(cells, meaningCells(then || !now ? first : second, MEANING_PARTS[part]));
    }
    return cells;
  }
}
