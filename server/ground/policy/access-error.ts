import { GraphQLError } from 'graphql';

export const ACCESS_STATUS = { UNAUTHENTICATED: 401, FORBIDDEN: 403, NOT_FOUND: 404 } as const;

/** Unlike a refusal, this is nothing that a form could mend, so it travels as an error. */
export class AccessError extends GraphQLError {
  /** For the routes that answer in plain HTTP. */
  readonly status: number;

  constructor(
    readonly code: keyof typeof ACCESS_STATUS,
    message: string,
  ) {
    super(message, { extensions: { code } });
    this.status = ACCESS_STATUS[code];
  }
}

/** Another customer's row gets the same answer as one that does not exist. */
export function found<Row>(row: Row | null | undefined, what: string): Row {
  if (row == null) throw new AccessError('NOT_FOUND', `There is no such ${what}.`);
  return row;
}
