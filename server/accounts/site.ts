import { recordChange } from '../audit/record.ts';
import type { Transaction } from '../database/client.ts';
import type { Context } from '../graphql/context.ts';
import { batchLoader } from '../graphql/loaders.ts';
import { authorize } from '../policy/permissions.ts';
import { requiredText } from '../policy/text.ts';

const ACCOUNTS_LOCK = 106_004;

export interface Waiver {
  reason: string;
  grantedBy: string;
  grantedAt: Date;
}

export interface Site {
  selfApprovalWaiver: Waiver | null;
}

/** Makes changes to users and customers take turns, so that rules such as "one admin stays" survive a race. */
export async function lockAccounts(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${ACCOUNTS_LOCK})`;
}

export async function readSite(tx: Transaction): Promise<Site> {
  const { waiverReason, waiverGrantedBy, waiverGrantedAt } = (await tx.site.findFirst()) ?? {};
  return {
    selfApprovalWaiver: waiverReason
      ? { reason: waiverReason, grantedBy: waiverGrantedBy!, grantedAt: waiverGrantedAt! }
      : null,
  };
}

const siteLoader = batchLoader(async ({ database }) => [await readSite(database)]);

export function loadSite(context: Context): Promise<Site> {
  return siteLoader(context, 'site');
}

export function setSelfApprovalWaiver(context: Context, waived: boolean, why: string | null): Promise<Site> {
  const actor = authorize(context, 'site.manage');
  const reason = waived ? requiredText(why, 'reason') : null;
  const waiver = {
    waiverReason: reason,
    waiverGrantedBy: waived ? actor.name : null,
    waiverGrantedAt: waived ? new Date() : null,
  };
  return context.database.$transaction(async (tx) => {
    await lockAccounts(tx);
    await tx.site.upsert({ where: { id: 1 }, create: waiver, update: waiver });
    await recordChange(tx, actor, {
      action: waived ? 'site.waiver-granted' : 'site.waiver-ended',
      summary: waived
        ? `Let authors approve their own versions: ${reason}`
        : 'Required a second engineer for approvals.',
      details: { reason },
    });
    return readSite(tx);
  });
}
