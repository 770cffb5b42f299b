import { groupBy } from '../../../model/group-by.ts';
import { quoted } from '../../list/problems.ts';
import { CODE_NAME } from '../../tmats-text/code-name.ts';
import { withoutHandComments } from '../../tmats-text/hand-comments.ts';
import { Attributes } from './attributes.ts';
import type { Notes } from './notes.ts';

export const ATTRIBUTE_START = new RegExp(`COMMENT {0,9}[:=]|${CODE_NAME}`, 'i');
const LINE_END_BEFORE_CODE = new RegExp(`\n(?= {0,80}(?:${ATTRIBUTE_START.source}))`, 'i');
const COLON_BEFORE_CODE = new RegExp(`:(?= {0,80}${CODE_NAME})`, 'i');
const COMMENT = /^(?:COMMENT|[A-Z](?:-\d{1,9})?\\COM)[ ]{0,9}(?:[:=]|$)/i;
const ATTRIBUTE = /^([A-Z])[ ]?(?:-[ ]?(\d{1,9})[ ]?)?\\([^:=]{1,80})(?:[:=](.*))?$/is;
const NON_PRINTING = /[^\n\P{Cc}]|\uFEFF/gu;

/** The groups that a layout is read from. Faults in the others change nothing, and real files have many. */
const LAYOUT_GROUP = /^[PDC]-/;

interface Statement {
  text: string;
  line: number;
  /** It shares its semicolon with a comment before it, so the standard would read it as part of that. */
  afterComment: boolean;
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Splits at semicolons, and also where a code name shows that one was lost or written as a colon. */
function* statementsOf(text: string, notes: Notes): Generator<Statement> {
  const printed = withoutHandComments(text, (line) =>
    notes.add('Attributes that are commented out were not read', `line ${line}`),
  ).replace(NON_PRINTING, '');
  let line = 1;
  for (const [, piece = '', semicolon] of printed.matchAll(/([^;]+)(;?)/g)) {
    const lines = piece.split(LINE_END_BEFORE_CODE);
    let afterComment = false;
    for (const [index, raw] of lines.entries()) {
      const joined = raw.replaceAll('\n', '').trim();
      const isComment = COMMENT.test(joined);
      const parts = isComment ? [joined] : joined.split(COLON_BEFORE_CODE);
      const lineIsOpen = index < lines.length - 1 || !semicolon;
      for (const [partIndex, part] of parts.entries()) {
        const open = lineIsOpen || partIndex < parts.length - 1;
        if (open && !isComment && LAYOUT_GROUP.test(part.toUpperCase())) {
          notes.add('Attributes with no closing semicolon were read up to the next one', `line ${line}`);
        }
        if (part) yield { text: (open ? part.replace(/:$/, '') : part).trim(), line, afterComment };
      }
      afterComment ||= isComment;
      line += countLines(raw) + (index < lines.length - 1 ? 1 : 0);
    }
  }
}

/** Gathers statements into groups, and notes what it has to pass over. */
class GroupBuilder {
  readonly groups = new Map<string, Attributes>();

  constructor(private readonly notes: Notes) {}

  add({ text, line, afterComment }: Statement): void {
    if (COMMENT.test(text)) return;
    const match = ATTRIBUTE.exec(text) ?? this.afterStrayText(text, line);
    if (!match) return;
    const [, letter = '', number, rawCode = '', rawValue] = match;
    const name = letter.toUpperCase() + (number === undefined ? '' : `-${Number(number)}`);
    const group = this.groups.get(name) ?? new Attributes(name);
    this.groups.set(name, group);
    const code = rawCode
      .toUpperCase()
      .replaceAll(' ', '')
      .replace(/-0+(?=\d)/g, '-');
    const value = rawValue?.trim() ?? '';
    const earlier = group.text(code);
    if (earlier === undefined) group.values.set(code, value);

    const place = `${group.label(code)} on line ${line}`;
    if (rawValue === undefined) this.notes.add('Attributes with no value were skipped', place);
    if (!LAYOUT_GROUP.test(name)) return;
    if (earlier !== undefined && earlier !== value) {
      this.notes.add('Where an attribute is given twice, the other value was used, not this one', place);
    } else if (afterComment) {
      this.notes.add(
        'Attributes after a comment with no semicolon were read, not taken as part of it',
        place,
      );
    }
  }

  /** Notes a layout attribute that stands only inside a comment, on the comment's own line. */
  checkComment({ text, line }: Statement): void {
    const hidden = /\b([PDC]-\d{1,9})\\([A-Z0-9\\-]{1,40}):/i.exec(text.replace(COMMENT, ''));
    if (!hidden || this.groups.get(hidden[1]!.toUpperCase())?.text(hidden[2]!.toUpperCase())) return;
    this.notes.add('Attributes inside a comment were not read', `${hidden[0].slice(0, -1)} on line ${line}`);
  }

  private afterStrayText(text: string, line: number): RegExpExecArray | null {
    const start = text.search(ATTRIBUTE_START);
    const stray = (start < 0 ? text : text.slice(0, start)).replace(/[^ -~]/g, '?');
    if (stray) this.notes.add('Text that is no attribute was skipped', `${quoted(stray)} on line ${line}`);
    return start < 0 ? null : ATTRIBUTE.exec(text.slice(start));
  }
}

/** The file's groups by letter, each list in the order of the groups' numbers. */
export function parseGroups(text: string, notes: Notes): Map<string, Attributes[]> {
  const builder = new GroupBuilder(notes);
  const doubtful: Statement[] = [];
  const comments: Statement[] = [];
  for (const statement of statementsOf(text, notes)) {
    if (COMMENT.test(statement.text)) comments.push(statement);
    else if (statement.afterComment || !ATTRIBUTE.test(statement.text)) doubtful.push(statement);
    else builder.add(statement);
  }
  // These may have been commented out on purpose, so they only fill gaps.
  for (const statement of doubtful) builder.add(statement);
  for (const comment of comments) builder.checkComment(comment);

  const numberOf = ({ group }: Attributes): number => Number(group.slice(2));
  const inOrder = [...builder.groups.values()].sort((a, b) => numberOf(a) - numberOf(b));
  return groupBy(inOrder, ({ group }) => group[0]!);
}
