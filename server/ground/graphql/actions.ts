import { ObjectType, type ClassType } from 'type-graphql';
import type { Context } from '../context/context.ts';
import { denial, signedIn, type PermissionName } from '../policy/permissions.ts';
import type { Refusal } from '../policy/refusal.ts';
import { field, optionalField } from './decorators.ts';

@ObjectType('Permission', { description: 'Whether the caller may take an action now.' })
export class Permission {
  @field(() => Boolean, 'False if the mutation would be refused whatever its arguments.')
  allowed!: boolean;

  @optionalField(() => String, 'Why not, in words that are fit to show.')
  reason?: string;
}

/** The answer of the policy and then of the workflow, which are what the mutation itself asks. */
export function permissionTo(context: Context, permission: PermissionName, refusal?: Refusal): Permission {
  const reason = denial(signedIn(context), permission) ?? refusal?.message;
  return { allowed: reason === undefined, reason };
}

export type Actions<Table> = Record<keyof Table, Permission>;

/** The value of a `can` field to which higher features add actions. They find the object in it. */
export interface ActionsOn<Row> {
  row: Row;
}

/** The type of an object's `can` field, from a table of its actions' descriptions. */
export function actionsType(owner: string, actions: Record<string, string>): ClassType {
  @ObjectType(`${owner}Actions`, { description: `What the caller may do with a ${owner}.` })
  class ActionsType {
    [action: string]: Permission;
  }
  for (const [action, description] of Object.entries(actions)) {
    field(() => Permission, description)(ActionsType.prototype, action);
  }
  return ActionsType;
}
