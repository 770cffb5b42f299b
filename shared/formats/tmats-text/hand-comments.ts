// The standard has only COMMENT:, but people who edit a file switch lines off as they would in any other.
import { CODE_NAME } from './code-name.ts';

const MARK = String.raw`(?:#|//|--|!|'|REM\s)`;
const WHOLE_LINE = new RegExp(String.raw`^\s*${MARK}`, 'i');
const BEFORE_CODE = new RegExp(String.raw`^\s*${MARK}[\s#/!'-]*${CODE_NAME}`, 'i');
/** These have other uses, so they count only straight before a code name. */
const LESSER_MARK = new RegExp(String.raw`^\s*[;%*][\s;%*]*${CODE_NAME}`, 'i');
const AFTER_ATTRIBUTE = new RegExp(String.raw`(?<=;)\s*${MARK}`, 'i');
const ONE_STATEMENT = new RegExp(String.raw`(?<=^|;) {0,9}${MARK}[^;]{0,1000};`, 'gi');
const BLOCK_START = /(?<=(?:^|;)\s{0,80})(?:\/\*|<!--)/gm;
const HOLDS_ATTRIBUTE = new RegExp(CODE_NAME, 'i');
/** A recorder's header, which may hold any byte. */
const BINARY = /[^\t\P{Cc}]|\uFFFD/u;
/** A longer line is a file with no line ends, in which a comment cannot be meant to run to the end. */
const LONGEST_EDITED_LINE = 1000;

function blankBlocks(text: string): string {
  const lastEnds = { '*/': text.lastIndexOf('*/'), '-->': text.lastIndexOf('-->') };
  if (Math.max(...Object.values(lastEnds)) < 0) return text;
  let [kept, from] = ['', 0];
  for (const { 0: mark, index } of text.matchAll(BLOCK_START)) {
    const closer = mark === '/*' ? '*/' : '-->';
    if (index < from || index + mark.length > lastEnds[closer]) continue;
    const end = text.indexOf(closer, index + mark.length) + closer.length;
    kept += text.slice(from, index) + text.slice(index, end).replace(/[^\n]+/g, '');
    from = end;
  }
  return kept + text.slice(from);
}

/** A value may be wrapped over lines, so a mark inside one is only a comment if a code name follows it. */
function liveText(line: string, inValue: boolean): string {
  if (line.length > LONGEST_EDITED_LINE) return line.replace(ONE_STATEMENT, '');
  const whole = inValue ? BEFORE_CODE.test(line) : WHOLE_LINE.test(line) || LESSER_MARK.test(line);
  const start = whole ? 0 : line.search(AFTER_ATTRIBUTE);
  return start < 0 || BINARY.test(line.slice(start).replace(/\0+$/, '')) ? line : line.slice(0, start);
}

/** The text with its line ends as LF, and every line in its place. */
export function withoutHandComments(file: string, onSwitchedOff?: (line: number) => void): string {
  const text = file.replace(/\r\n?/g, '\n');
  const given = text.split('\n');
  let inValue = false;
  return blankBlocks(text)
    .split('\n')
    .map((line, index) => {
      const live = liveText(line, inValue);
      if (live.trim()) inValue = !live.trimEnd().endsWith(';');
      if (onSwitchedOff && live !== given[index] && countOfCodes(live) < countOfCodes(given[index]!))
        onSwitchedOff(index + 1);
      return live;
    })
    .join('\n');
}

function countOfCodes(line: string): number {
  return line.split(HOLDS_ATTRIBUTE).length - 1;
}
