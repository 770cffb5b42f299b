import { graphql } from './generated/index.ts';

/** Codegen finds fragments by name, so documents spread this one without importing it. */
export const ALLOWED = graphql(`
  fragment Allowed on Permission {
    allowed
    reason
  }
`);
