// What text is, by its look. Every repeat in a pattern is bounded or cannot overlap the next, to stay linear.
import { CODE_NAME } from '../tmats-text/code-name.ts';
import type { FileKind } from './kinds.ts';

const FIRST_ATTRIBUTE = new RegExp(String.raw`^[^A-Z0-9]{0,200}${CODE_NAME}[^;\r\n]{0,200};`, 'i');
const NEXT_ATTRIBUTE = new RegExp(String.raw`[;:]\s{0,80}${CODE_NAME}`, 'gi');

/** A list may quote a code name in a cell, so look for attributes that follow one another. */
export function isTmatsText(live: string): boolean {
  return (live.match(NEXT_ATTRIBUTE)?.length ?? 0) >= 2 || FIRST_ATTRIBUTE.test(live.trimStart());
}

const LINES_JUDGED = 200;
const JUDGED_LENGTH = 300;

function linesOf(text: string): string[] {
  const lines = text.split(/[\r\n]+/, LINES_JUDGED);
  return lines.map((line) => line.trim()).filter(Boolean);
}

function shareOf(lines: string[], pattern: RegExp): number {
  const ends = (line: string): string =>
    line.length > JUDGED_LENGTH ? line.slice(0, JUDGED_LENGTH) + line.slice(-20) : line;
  return lines.filter((line) => pattern.test(ends(line))).length / Math.max(1, lines.length);
}

const MARKUP: [FileKind, RegExp][] = [
  ['webPage', /^\s*<(?:!doctype html|html|table|meta|head|body|div)\b|<html[\s>]/i],
  ['sheetXml', /urn:schemas-microsoft-com:office:spreadsheet|opendocument\.spreadsheet/],
  ['xidml', /<(?:\w{1,20}:)?xidml[\s>]/i],
  ['tmatsXml', /<(?:\w{1,20}:)?tmats|xmlns[:\w]{0,20}=["'][^"']{0,200}tmats/i],
  ['xtce', /<(?:\w{1,20}:)?SpaceSystem[\s>]/],
  ['image', /<svg[\s>]/],
];

/** `live` is the text without its comments. A list's title or headings may be in angle brackets too. */
export function markupKind(live: string): FileKind | undefined {
  const text = live.trimStart();
  if (!/^<[?!a-z_]/i.test(text)) return undefined;
  const declared = /^<(?:\?xml|!doctype|html|table|meta|(?:\w{1,20}:)?(?:tmats|xidml)[\s>])/i.test(text);
  const tagged = /<\/|\/>|xmlns/.test(text) && shareOf(linesOf(text), /^<|>$|=["']/) > 0.6;
  if (!declared && !tagged) return undefined;
  return MARKUP.find(([, pattern]) => pattern.test(text))?.[0] ?? 'xml';
}

export function jsonKind(text: string): FileKind | undefined {
  if (!/^(?:\[\s*){0,3}\{\s*(?:"[^"\n]{0,200}"\s*:|\})|^\[\s*\[\s*["\d]/.test(text.trimStart()))
    return undefined;
  return /"(?:formatVersion|minorFrameWords)"\s*:/.test(text) ? 'map' : 'json';
}

/** Each with the share of the lines that must look so. */
const LOOKS: [FileKind, RegExp, number][] = [
  ['canDatabase', /^(?:BO_ \d+ |SG_ \w+ (?:\w+ )?: ?\d+\||BU_ ?:|NS_ ?:)/, 0.01],
  ['latex', /^\\(?:begin|documentclass|usepackage)\b/, 0.005],
  ['markdown', /^```|\]\((?:https?:|[#.])/, 0.02],
  [
    'code',
    /^(?:#(?:include|define|ifn?def|pragma|!\/)|(?:import|from|def|class|typedef|struct|function|const|return|package|using) |\/\*|\* )|[{}]$|^[^;]*[^;\d];(?: *\/[/*].*)?$|\);$/,
    0.3,
  ],
  ['log', /^\[?(?:\d{4}-\d\d-\d\d[ T]\d\d:|\d\d:\d\d:\d\d|(?:INFO|DEBUG|WARN|ERROR)\b)|^\$G[A-Z]{4},/, 0.7],
  ['numbers', /^[-+]?\.?\d[-+\d.,;:eE\s]*$/, 0.9],
  ['settings', /^(?:- )?[\w.-]{1,60}(?: {0,40}=|:(?: |$))|^\[[^\]]+\]$|^(?:---$|#)/, 0.75],
  ['prose', /^(?:[^\s,;|]{1,30},? ){7}/, 0.5],
  // YAML with much besides its keys: items, comments and the marks between documents.
  ['settings', /^(?:-|---|\.\.\.|#|[\w.-][\w .-]{0,60}:)(?: |$)/, 0.6],
];

/** What text resembles, for when it proves to be no list. */
export function lookOf(text: string): FileKind {
  const lines = linesOf(text);
  return LOOKS.find(([, pattern, share]) => shareOf(lines, pattern) >= share)?.[0] ?? 'text';
}
