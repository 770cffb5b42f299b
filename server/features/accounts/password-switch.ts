import { recordChange } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Transaction } from '../../ground/database/client.ts';
import { lockAccounts } from '../../ground/database/locks.ts';
import { publish } from '../../ground/events/publish.ts';
import { ACCESS_TOPIC } from '../../ground/events/topics.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { refusedTransition, refuseIf, type Refusal } from '../../ground/policy/refusal.ts';
import { readSite, type Site } from './site.ts';

/** Only someone who has come in by single sign-on knows that it works. */
export async function turnOffRefusal(
  { actor, settings }: Context,
  tx: Transaction,
): Promise<Refusal | undefined> {
  if (!settings.singleSignOn) return refusedTransition('Single sign-on is not set up on this server.');
  if (await tx.session.count({ where: { id: actor?.sessionId ?? '', singleSignOn: true } })) return undefined;
  return refusedTransition('First sign in by single sign-on yourself, to show that it works.');
}

async function endPasswordSignIns(tx: Transaction): Promise<void> {
  const where = { singleSignOn: false };
  const sessions = await tx.session.findMany({ where, distinct: 'userId', select: { userId: true } });
  await tx.session.deleteMany({ where });
  await tx.account.updateMany({ where: { rescueUntil: { not: null } }, data: { rescueUntil: null } });
  for (const { userId } of sessions) await publish(tx, ACCESS_TOPIC, userId);
}

/** The passwords stay stored, so that turning them on again asks nothing of their owners. */
export function setPasswordsOff(context: Context, passwordsOff: boolean): Promise<Site> {
  const actor = authorize(context, 'site.passwords');
  return context.database.$transaction(async (tx) => {
    await lockAccounts(tx);
    if (passwordsOff) {
      refuseIf(await turnOffRefusal(context, tx));
      await endPasswordSignIns(tx);
    }
    await tx.site.upsert({ where: { id: 1 }, create: { passwordsOff }, update: { passwordsOff } });
    await recordChange(tx, actor, {
      action: 'site.passwords-changed',
      summary: `Turned passwords ${passwordsOff ? 'off' : 'on'}.`,
    });
    return readSite(tx);
  });
}
