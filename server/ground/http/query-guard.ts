import {
  getOperationAST,
  GraphQLError,
  parse,
  visit,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { formatNumber } from '../../../shared/model/number-text.ts';
import { RecentValues } from '../documents/recent-values.ts';
import { LIMITS } from '../runtime/limits.ts';
import { measureQuery } from './query-measure.ts';
import { refusal } from './refusals.ts';

export interface AdmittedQuery {
  document: DocumentNode;
  operation: OperationDefinitionNode;
}

/** `subject` completes the sentence "… is 31, and the limit is 30". */
export function requireWithin(limit: number, amount: number, subject: string): void {
  if (amount <= limit) return;
  const shown = amount < 1e15 ? formatNumber(amount) : 'enormous';
  throw refusal('LIMIT_EXCEEDED', `${subject} is ${shown}, and the limit is ${formatNumber(limit)}.`);
}

function parseQuery(query: string): DocumentNode {
  requireWithin(LIMITS.queryCharacters, query.length, "The query's length (put lists in variables)");
  try {
    return parse(query, { maxTokens: LIMITS.queryTokens, noLocation: true });
  } catch (error) {
    // The parser is recursive, so deep enough nesting overflows the stack before the tokens run out.
    if (!(error instanceof GraphQLError)) throw refusal('LIMIT_EXCEEDED', 'The query is nested too deeply.');
    if (/more tha[nt] \d+ tokens/.test(error.message)) {
      throw refusal(
        'LIMIT_EXCEEDED',
        `The query has more than ${formatNumber(LIMITS.queryTokens)} tokens. Put lists in variables.`,
      );
    }
    error.extensions.code = 'GRAPHQL_PARSE_FAILED';
    throw error;
  }
}

/** Validation compares every pair of fields of one name, and of fragments, in all operations whether run or not. */
function limitRepeats(document: DocumentNode): void {
  const counts = new Map<string, number>();
  const count = (name: string): void => void counts.set(name, (counts.get(name) ?? 0) + 1);
  visit(document, { Field: (node) => count(node.name.value), FragmentSpread: () => count('...') });
  requireWithin(
    LIMITS.queryRepeats,
    Math.max(...counts.values()),
    'The number of times that the query repeats a field',
  );
}

/** The pages send the same few queries again and again. */
const recentDocuments = new RecentValues<DocumentNode>(LIMITS.queryCharacters);

function documentOf(query: string): DocumentNode {
  const recent = recentDocuments.get(query);
  if (recent) return recent;
  const document = parseQuery(query);
  limitRepeats(document);
  return recentDocuments.add(query, document, query.length);
}

/** Refuses a query that would cost too much, before it is validated or run. HTTP and WebSocket both ask here. */
export function admitQuery(schema: GraphQLSchema, request: unknown): AdmittedQuery {
  const { query, operationName, variables } = (request ?? {}) as Record<string, unknown>;
  if (typeof query !== 'string') {
    throw refusal('BAD_REQUEST', 'Send one JSON object with a "query", as application/json.');
  }
  const document = documentOf(query);
  const operation = getOperationAST(
    document,
    typeof operationName === 'string' && operationName ? operationName : undefined,
  );
  if (!operation) throw refusal('BAD_REQUEST', 'Send one operation, or name one of them in "operationName".');
  const { depth, aliases, cost } = measureQuery(schema, document, operation, Object(variables));
  requireWithin(LIMITS.queryDepth, depth, "The query's depth");
  requireWithin(LIMITS.queryAliases, aliases, "The query's number of aliases");
  requireWithin(LIMITS.queryCost, cost, "The query's cost (ask for smaller pages or fewer nested lists)");
  return { document, operation };
}
