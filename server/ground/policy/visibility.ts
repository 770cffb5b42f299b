import { Prisma } from '../database/generated/client.ts';
import { isStaff, type Actor } from './actor.ts';

/** The database guarantees a customer's organisation; the fallback matches no row should that ever fail. */
function organisationOf(actor: Actor): string {
  return actor.customerId ?? '';
}

export function missionsVisibleTo(actor: Actor): Prisma.MissionWhereInput {
  return isStaff(actor) ? {} : { customers: { some: { customerId: organisationOf(actor) } } };
}

/** The same for a customer, in SQL: the missions' ids. */
export function missionsInviting(actor: Actor): Prisma.Sql {
  return Prisma.sql`SELECT "missionId" FROM "MissionCustomer" WHERE "customerId" = ${organisationOf(actor)}`;
}

export function requestsVisibleTo(actor: Actor): Prisma.ParameterRequestWhereInput {
  return isStaff(actor) ? {} : { customerId: organisationOf(actor), mission: missionsVisibleTo(actor) };
}

export function commentsVisibleTo(actor: Actor): Prisma.CommentWhereInput {
  return isStaff(actor) ? {} : { request: requestsVisibleTo(actor) };
}

/** Entries about accounts and the site belong to no mission, and are for admins. */
export function auditVisibleTo(actor: Actor): Prisma.AuditEntryWhereInput {
  return actor.role === 'ADMIN' ? {} : { missionId: { not: null } };
}
