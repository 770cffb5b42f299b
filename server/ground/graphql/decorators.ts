import 'reflect-metadata';
import {
  Arg,
  Extensions,
  Field,
  FieldResolver,
  ID,
  Mutation,
  Query,
  registerEnumType,
  Subscription,
} from 'type-graphql';
import type { Context } from '../context/context.ts';
import type { PermissionName } from '../policy/permissions.ts';

// type-graphql's decorators, with the description and (on a root field) the permission made compulsory.

type TypeThunk = Parameters<typeof Arg>[1] & object;
type ArgDecorator = ReturnType<typeof Arg>;
type FieldDecorator = MethodDecorator & PropertyDecorator;

const DOCUMENT_COST = 10_000;

/** `anyone` lets strangers in as well. */
export type RootPermission = PermissionName | 'anyone';

export function field(type: TypeThunk, description: string): FieldDecorator {
  return Field(type, { description });
}

export function optionalField(type: TypeThunk, description: string): FieldDecorator {
  return Field(type, { description, nullable: true });
}

/** A field that loads a whole list or map. Its cost makes the server refuse a long page of them. */
export function costlyField(type: TypeThunk, description: string): FieldDecorator {
  return Field(type, { description, complexity: DOCUMENT_COST });
}

/** A field that a resolver class adds to the type of a lower feature. Its root is that type's. */
export function addedField(
  type: TypeThunk,
  description: string,
  { optional = false, costly = false } = {},
): MethodDecorator {
  return FieldResolver(type, {
    description,
    nullable: optional,
    ...(costly && { complexity: DOCUMENT_COST }),
  });
}

export function arg(name: string, type: TypeThunk, description: string): ArgDecorator {
  return Arg(name, type, { description });
}

export function optionalArg(name: string, type: TypeThunk, description: string): ArgDecorator {
  return Arg(name, type, { description, nullable: true });
}

export function idArg(what: string, name = 'id'): ArgDecorator {
  return arg(name, () => ID, `The ${what}.`);
}

function guarded(permission: RootPermission, decorator: MethodDecorator): MethodDecorator {
  return (target, key, descriptor) => {
    Extensions({ permission })(target, key, descriptor);
    decorator(target, key, descriptor);
  };
}

export function query(permission: RootPermission, type: TypeThunk, description: string): MethodDecorator {
  return guarded(permission, Query(type, { description }));
}

export function optionalQuery(
  permission: RootPermission,
  type: TypeThunk,
  description: string,
): MethodDecorator {
  return guarded(permission, Query(type, { description, nullable: true }));
}

export function mutation(permission: PermissionName, type: TypeThunk, description: string): MethodDecorator {
  return guarded(permission, Mutation(type, { description }));
}

export function subscription<Args>(
  permission: PermissionName,
  type: TypeThunk,
  description: string,
  stream: (context: Context, args: Args) => AsyncIterable<unknown> | Promise<AsyncIterable<unknown>>,
): MethodDecorator {
  return guarded(
    permission,
    Subscription(type, { description, subscribe: ({ context, args }) => stream(context, args) }),
  );
}

/** An enum whose values are its names, from a table of their descriptions. */
export function enumType<Name extends string>(
  name: string,
  description: string,
  values: Record<Name, string>,
): object {
  const entries = Object.entries<string>(values);
  const type = Object.fromEntries(entries.map(([value]) => [value, value]));
  const valuesConfig = Object.fromEntries(entries.map(([value, text]) => [value, { description: text }]));
  registerEnumType(type, { name, description, valuesConfig });
  return type;
}
