import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import { batchLoader } from '../../ground/context/loaders.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { lockAccounts } from '../../ground/database/locks.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { refusedTransition, type Refusal } from '../../ground/policy/refusal.ts';
import { requiredText } from '../../ground/policy/text.ts';

export interface Waiver {
  reason: string;
  grantedBy: string;
  grantedAt: Date;
}

export interface Site {
  selfApprovalWaiver: Waiver | null;
  passwordsOff: boolean;
}

export async function readSite(tx: Transaction): Promise<Site> {
  const {
    waiverReason,
    waiverGrantedBy,
    waiverGrantedAt,
    passwordsOff = false,
  } = (await tx.site.findFirst()) ?? {};
  return {
    selfApprovalWaiver: waiverReason
      ? { reason: waiverReason, grantedBy: waiverGrantedBy!, grantedAt: waiverGrantedAt! }
      : null,
    passwordsOff,
  };
}

/** Why a password cannot be used or set, if it cannot. */
export function passwordRefusal({ passwordsOff }: Site): Refusal | undefined {
  return passwordsOff ? refusedTransition('Passwords are turned off here. Use single sign-on.') : undefined;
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
