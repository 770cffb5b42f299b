// graphql-armor's rules see neither the schema nor the variables, so to them a list costs the same as one object
// and `first: $count` is free. This measure sees both.
import {
  getNamedType,
  getNullableType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { DEFAULT_PAGE_SIZE } from '../graphql/pages.ts';

export interface QueryMeasure {
  depth: number;
  aliases: number;
  /** Roughly how many values the answer could hold. */
  cost: number;
}

type Field = GraphQLField<unknown, unknown>;
type Parent = GraphQLNamedType | null | undefined;

const NOTHING: QueryMeasure = { depth: 0, aliases: 0, cost: 0 };
/** What a list that has no page size is assumed to hold. */
const UNPAGED_LIST_LENGTH = 5;

function fieldOf(parent: Parent, name: string): Field | undefined {
  const fields = isObjectType(parent) || isInterfaceType(parent) ? parent.getFields() : {};
  return fields[name] ?? [SchemaMetaFieldDef, TypeMetaFieldDef].find((field) => field.name === name);
}

/** Runs before validation, so it passes over unknown names and fragment cycles, which validation then reports. */
class Measurer {
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  /** Fragments that each use the next one twice would otherwise take exponential time to measure. */
  private readonly measured = new Map<string, QueryMeasure>();

  constructor(
    private readonly schema: GraphQLSchema,
    document: DocumentNode,
    private readonly variables: Record<string, unknown>,
  ) {
    for (const node of document.definitions) {
      if (node.kind === Kind.FRAGMENT_DEFINITION) this.fragments.set(node.name.value, node);
    }
  }

  /** `paged` says that the parent's page size already counts for the list that it holds. */
  selections(set: SelectionSetNode | undefined, parent: Parent, paged: boolean): QueryMeasure {
    return (set?.selections ?? [])
      .map((node) => ({ ...this.selection(node, parent, paged), ...(this.isSkipped(node) && { cost: 0 }) }))
      .reduce(
        (sum, { depth, aliases, cost }) => ({
          depth: Math.max(sum.depth, depth),
          aliases: sum.aliases + aliases,
          cost: sum.cost + cost,
        }),
        NOTHING,
      );
  }

  /** What `@skip` or `@include` leaves out is still validated, but adds nothing to the answer. */
  private isSkipped({ directives = [] }: SelectionNode): boolean {
    return directives.some(({ name: { value: name }, arguments: given }) => {
      const condition = given?.find((argument) => argument.name.value === 'if');
      const value = condition && valueFromASTUntyped(condition.value, this.variables);
      return (name === 'skip' && value === true) || (name === 'include' && value === false);
    });
  }

  private selection(node: SelectionNode, parent: Parent, paged: boolean): QueryMeasure {
    if (node.kind === Kind.FIELD) return this.field(node, fieldOf(parent, node.name.value), paged);
    if (node.kind === Kind.FRAGMENT_SPREAD) return this.fragment(node.name.value, paged);
    const type = node.typeCondition ? this.schema.getType(node.typeCondition.name.value) : parent;
    return this.selections(node.selectionSet, type, paged);
  }

  private fragment(name: string, paged: boolean): QueryMeasure {
    const key = `${name} ${paged}`;
    const node = this.fragments.get(name);
    if (node && !this.measured.has(key)) {
      this.measured.set(key, NOTHING);
      const type = this.schema.getType(node.typeCondition.name.value);
      this.measured.set(key, this.selections(node.selectionSet, type, paged));
    }
    return this.measured.get(key) ?? NOTHING;
  }

  private field(node: FieldNode, field: Field | undefined, paged: boolean): QueryMeasure {
    const pageSize = this.pageSize(node, field);
    const isList = isListType(getNullableType(field?.type));
    const length = pageSize ?? (isList && !paged ? UNPAGED_LIST_LENGTH : 1);
    const inner = this.selections(
      node.selectionSet,
      getNamedType(field?.type),
      pageSize !== undefined && !isList,
    );
    const { complexity } = field?.extensions ?? {};
    return {
      depth: inner.depth + 1,
      aliases: inner.aliases + (node.alias ? 1 : 0),
      cost: (typeof complexity === 'number' ? complexity : 1) + length * inner.cost,
    };
  }

  private pageSize(node: FieldNode, field: Field | undefined): number | undefined {
    if (!field?.args.some(({ name }) => name === 'first')) return undefined;
    const given = node.arguments?.find(({ name }) => name.value === 'first');
    const size = given && valueFromASTUntyped(given.value, this.variables);
    return typeof size === 'number' ? Math.max(1, size) : DEFAULT_PAGE_SIZE;
  }
}

export function measureQuery(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Record<string, unknown>,
): QueryMeasure {
  const values = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    variables[variable.name.value] ?? (defaultValue && valueFromASTUntyped(defaultValue)),
  ]);
  const measurer = new Measurer(schema, document, Object.fromEntries(values));
  return measurer.selections(operation.selectionSet, schema.getRootType(operation.operation), false);
}
