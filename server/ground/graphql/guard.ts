import {
  defaultFieldResolver,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLSchema,
} from 'graphql';
import { InputError } from '../../../shared/model/input-error.ts';
import type { Context } from '../context/context.ts';
import { JsonText } from '../documents/json-text.ts';
import { authorize } from '../policy/permissions.ts';
import { Refused } from '../policy/refusal.ts';
import { checkStorable } from '../policy/text.ts';
import type { RootPermission } from './decorators.ts';
import { refusalResult } from './results.ts';

type Resolve = GraphQLFieldResolver<unknown, Context>;
type SchemaField = GraphQLField<unknown, Context>;

function permitted(permission: RootPermission, resolve: Resolve): Resolve {
  return (root, args, context, info) => {
    if (permission !== 'anyone') authorize(context, permission);
    for (const [name, value] of Object.entries(args)) {
      // Text was checked when it was taken from the request's body.
      if (!(value instanceof JsonText)) checkStorable(value, [name]);
    }
    return resolve(root, args, context, info);
  };
}

/** Turns a thrown refusal into a member of the result union, and keeps cached reads from outliving the write. */
function refusable(resolve: Resolve): Resolve {
  return async (root, args, context, info) => {
    try {
      return await resolve(root, args, context, info);
    } catch (error) {
      if (error instanceof Refused) return refusalResult(error);
      if (!(error instanceof InputError)) throw error;
      return refusalResult(new Refused({ code: 'INVALID_INPUT', message: error.message }));
    } finally {
      context.loaders.clear();
    }
  };
}

function guardField(field: SchemaField): void {
  const permission = field.extensions.permission as RootPermission | undefined;
  if (!permission) throw new Error(`The root field ${field.name} declares no permission.`);
  field.resolve = permitted(permission, field.resolve ?? defaultFieldResolver);
  if (field.subscribe) field.subscribe = permitted(permission, field.subscribe);
}

/** Puts every root field behind its permission. One that declares none stops the server from starting. */
export function guardSchema(schema: GraphQLSchema): GraphQLSchema {
  for (const type of [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]) {
    for (const field of Object.values<SchemaField>(type?.getFields() ?? {})) {
      guardField(field);
      if (type === schema.getMutationType()) field.resolve = refusable(field.resolve!);
    }
  }
  return schema;
}
