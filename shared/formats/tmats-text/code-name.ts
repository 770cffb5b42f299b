/**
 * A pattern for a code name with its colon, to be matched in any case. The reader takes one inside a value for
 * the next attribute after a lost semicolon, so the writer keeps them out of values by the same pattern. Every
 * repeat is bounded, which keeps a search linear.
 */
export const CODE_NAME = String.raw`(?:G|[A-Z]-\d{1,9})\\[A-Z0-9_\\-]{1,40} {0,9}[:=]`;
