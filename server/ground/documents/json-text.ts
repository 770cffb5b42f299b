import { randomUUID } from 'node:crypto';

/** Stands in for a text while its answer is written. No user can know it, so no user's string can match. */
const PLACEHOLDER = randomUUID();
let setAside: string[] | undefined;

/** A value as the JSON that the database holds. An answer can carry it without parsing it and writing it again. */
export class JsonText<Value> {
  constructor(readonly text: string) {}

  static of<Value>(value: Value): JsonText<Value> {
    return new JsonText(JSON.stringify(value));
  }

  parse(): Value {
    return JSON.parse(this.text) as Value;
  }

  toJSON(): Value | string {
    if (!setAside) return this.parse();
    setAside.push(this.text);
    return PLACEHOLDER;
  }
}

/** As `JSON.stringify`, but copies each JsonText as it is. */
export function stringifyAnswer(answer: unknown): string {
  const texts: string[] = [];
  setAside = texts;
  try {
    const json = JSON.stringify(answer);
    let next = 0;
    return texts.length === 0 ? json : json.replaceAll(`"${PLACEHOLDER}"`, () => texts[next++]!);
  } finally {
    setAside = undefined;
  }
}

/** An argument such as a list's lines, which arrives as text if the request was large. */
export function parsedArgument(argument: unknown): unknown {
  return argument instanceof JsonText ? argument.parse() : argument;
}
