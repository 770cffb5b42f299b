// The queries are made from the schema, so that a new field is warmed up without anyone listing it.
import {
  getNamedType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { storedSummary } from '../features/merging/stored-summary.ts';
import type { Database } from '../ground/database/client.ts';
import type { Actor } from '../ground/policy/actor.ts';

export interface WarmUpQuery {
  actor: Actor;
  query: string;
  id?: string;
}

const MISSIONS = 20;
/** A longer list would take the whole warm-up for itself. */
const MOST_LINES = 3000;
const PAGE_SIZE = 2;
/** Each has a query of its own, so the others stop at its id. */
const SUBJECTS = ['Mission', 'ParameterRequest', 'Map', 'MapVersion'];

/** `entered` holds the types that the query has been through, since once is enough. */
function fieldText(field: GraphQLField<unknown, unknown>, entered: Set<string>): string {
  const type = getNamedType(field.type);
  if (field.args.some(isRequiredArgument)) return '';
  if (isLeafType(type)) return field.name;
  if (!isObjectType(type)) return '';
  const page = field.args.some(({ name }) => name === 'first') ? `(first: ${PAGE_SIZE})` : '';
  const inner = entered.has(type.name) ? '' : fieldsText(type, entered);
  return `${field.name}${page} { ${inner || ('id' in type.getFields() ? 'id' : '__typename')} }`;
}

function fieldsText(type: GraphQLObjectType, entered: Set<string>): string {
  entered.add(type.name);
  return Object.values(type.getFields())
    .map((field) => fieldText(field, entered))
    .join(' ');
}

/** Asks for all that a root field can tell. */
function queryText(schema: GraphQLSchema, root: string): string {
  const field = schema.getQueryType()!.getFields()[root]!;
  const fields = fieldsText(getNamedType(field.type) as GraphQLObjectType, new Set(SUBJECTS));
  return field.args.some(isRequiredArgument)
    ? `query ($id: ID!) { ${root}(id: $id) { ${fields} } }`
    : `{ ${root} { ${fields} } }`;
}

/** What an engineer and a customer would ask about the newest missions. A new site has none. */
export async function warmUpQueries(schema: GraphQLSchema, database: Database): Promise<WarmUpQuery[]> {
  const missions = await database.mission.findMany({
    orderBy: { id: 'desc' },
    take: MISSIONS,
    select: {
      id: true,
      mergeSummary: true,
      requests: { take: 1, select: { id: true, customerId: true, lineCount: true } },
      maps: {
        take: 1,
        select: { id: true, versions: { take: 1, orderBy: { number: 'desc' }, select: { id: true } } },
      },
    },
  });
  const engineer: Actor = { id: 'warm-up', name: 'Warm-up', role: 'ENGINEER', customerId: null };
  return missions.flatMap(({ id, requests: [request], maps: [map], ...mission }) => {
    if (!request || Math.max(request.lineCount, storedSummary(mission).lineCount) > MOST_LINES) return [];
    const customer: Actor = { ...engineer, role: 'CUSTOMER', customerId: request.customerId };
    const ask = (actor: Actor, root: string, id?: string): WarmUpQuery => ({
      actor,
      query: queryText(schema, root),
      id,
    });
    return [
      ...[engineer, customer].flatMap((actor) => [
        ask(actor, 'inbox'),
        ask(actor, 'missions'),
        ask(actor, 'mission', id),
      ]),
      ask(customer, 'request', request.id),
      ask(engineer, 'auditLog'),
      ...(map
        ? [
            ask(engineer, 'map', map.id),
            ...map.versions.map((version) => ask(engineer, 'version', version.id)),
          ]
        : []),
    ];
  });
}
