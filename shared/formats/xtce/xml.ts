type Attributes = Record<string, string | number | bigint | boolean | undefined>;

/** Characters that XML 1.0 cannot hold in any form. */
const FORBIDDEN = /[^\t\n\r\P{Cc}]|[\p{Cs}\uFFFE\uFFFF]/gu;

function escaped(text: string): string {
  return text.replace(FORBIDDEN, '\uFFFD').replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** `children` are markup, so users' text comes in only as an attribute or through `textElement`. */
export function element(tag: string, attributes: Attributes = {}, ...children: string[]): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const start = tag + given.map(([name, value]) => ` ${name}="${escaped(String(value))}"`).join('');
  const content = children.join('');
  return content ? `<${start}>${content}</${tag}>` : `<${start}/>`;
}

export function textElement(tag: string, text: string | undefined): string {
  return text ? element(tag, {}, escaped(text)) : '';
}

export function lines(elements: string[]): string {
  return elements.length > 0 ? `\n${elements.join('\n')}\n` : '';
}
