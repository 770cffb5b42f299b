import {
  execute,
  getNamedType,
  isAbstractType,
  isCompositeType,
  isObjectType,
  parse,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import type { Context } from '../../server/ground/context/context.ts';
import type { Json } from './api.ts';

/** The nested fields that cannot be asked for without an argument. */
const NESTED_ARGUMENTS: Record<string, string> = {
  'ParameterRequest.revision': '(number: 1)',
  'Catalogue.lookUp': '(names: ["SECRET_GAUGE", "PITCH"])',
  'Catalogue.nearest': '(names: ["GAUGE"])',
};

export function objectTypes(schema: GraphQLSchema) {
  return Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter(({ name }) => !/^(__|Query$|Mutation$|Subscription$)/.test(name));
}

function everythingOf(schema: GraphQLSchema, type: GraphQLNamedType, depth: number) {
  const members = isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
  return `{ ${members.map(({ name }) => `...${name}_${depth}`).join(' ')} }`;
}

function fragments(schema: GraphQLSchema, depth: number) {
  return objectTypes(schema).map((type) => {
    const fields = Object.values(type.getFields()).map(({ name, type: fieldType }) => {
      const inner = getNamedType(fieldType);
      const call = name + (NESTED_ARGUMENTS[`${type.name}.${name}`] ?? '');
      if (!isCompositeType(inner)) return call;
      return depth > 0 ? `${call} ${everythingOf(schema, inner, depth - 1)}` : '';
    });
    return `fragment ${type.name}_${depth} on ${type.name} { __typename ${fields.join(' ')} }`;
  });
}

/** An operation on one root field, with its arguments as variables. */
export function operationOn(
  kind: string,
  field: GraphQLField<unknown, unknown>,
  args: object,
  selection: string,
) {
  const used = field.args.filter(({ name }) => name in args);
  const list = (items: string[]) => (items.length > 0 ? `(${items.join(', ')})` : '');
  const declared = list(used.map(({ name, type }) => `$${name}: ${type}`));
  const call = field.name + list(used.map(({ name }) => `${name}: $${name}`));
  return `${kind} ${declared} { ${call} ${isCompositeType(getNamedType(field.type)) ? selection : ''} }`;
}

/** Follows every path from a query to this depth. It skips HTTP, whose limits would refuse such a query. */
export async function crawl(
  schema: GraphQLSchema,
  context: Context,
  name: string,
  args: object,
  depth: number,
): Promise<Json> {
  const field = schema.getQueryType()!.getFields()[name]!;
  const operation = operationOn('query', field, args, everythingOf(schema, getNamedType(field.type), depth));
  const all = Array.from({ length: depth + 1 }, (_, level) => fragments(schema, level)).flat();
  const document = parse([operation, ...all].join('\n'));
  return execute({ schema, document, contextValue: context, variableValues: { ...args } });
}

/** The names of the types of every object in an answer. */
export function typesIn(answer: unknown) {
  return new Set([...JSON.stringify(answer).matchAll(/"__typename":"(\w+)"/g)].map(([, name]) => name!));
}
