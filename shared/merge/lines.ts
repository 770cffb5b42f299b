import type { Parameter } from '../model/parameter.ts';
import { decideLine, type DecidedLine } from './line-decisions.ts';
import type { DecisionIndex, SeenLine } from './rulings.ts';

export interface AcceptedRequest {
  requestId: string;
  customerId: string;
  lines: Parameter[];
  /** For a flight that does not carry the request, but carries every request's safety lines. */
  safetyOnly?: boolean;
}

/** An accepted line on its way through the merge. `line` stays as it was asked for. */
export interface MergeLine extends SeenLine, DecidedLine {
  customerId: string;
  /** Its place among all the lines. */
  position: number;
  carriedAs: string;
  /** The name of its group in the merged list. */
  group?: string;
  /** Stands for its group's members, and so outlasts a renumbering of that name. */
  groupId?: string;
  /** Set if the catalogue has an entry of its name that its customer may not see. Never to be shown to them. */
  withheld?: true;
}

/** A group flies whole, so a safety line takes the rest of its group along. */
export function safetyLinesOf<Line extends MergeLine>(request: readonly Line[]): Line[] {
  const isSafety = ({ priority }: Line): boolean => priority === 'safety';
  const groups = new Set(
    request.filter((each) => isSafety(each) && !each.excluded).map(({ line }) => line.group),
  );
  return request.filter(
    (each) => isSafety(each) || (each.line.group !== undefined && groups.has(each.line.group)),
  );
}

/** Every line, with the engineer's exclusions, rates and priorities applied. */
export function decidedLines(requests: readonly AcceptedRequest[], decisions: DecisionIndex): MergeLine[] {
  let position = 0;
  return requests.flatMap(({ requestId, customerId, lines, safetyOnly }) => {
    const decided = lines.map((line) => ({
      requestId,
      customerId,
      line,
      position: position++,
      carriedAs: line.name,
      ...decideLine(line, decisions.onLine({ requestId, line }), decisions.used),
    }));
    return safetyOnly ? safetyLinesOf(decided) : decided;
  });
}
