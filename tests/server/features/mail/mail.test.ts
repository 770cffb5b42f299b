import { afterAll, describe, expect, test } from 'vitest';
import { queueNewsMail } from '../../../../server/features/mail/news-mail.ts';
import { readSettings } from '../../../../server/ground/runtime/settings.ts';
import { useApi } from '../../../support/api.ts';
import { startMailServer } from '../../../support/mail-server.ts';
import { line } from '../../../support/scenario.ts';

const smtp = await startMailServer();
const api = useApi({ env: { SMTP_URL: smtp.url, CYCLEMAP_MAIL_FROM: 'maps@test.example' } });
afterAll(() => smtp.stop());

const PATIENT = { timeout: 30_000 };
const jobs = () =>
  api.scene.database.$queryRaw<{ attempts: number; failed: boolean }[]>`
    SELECT attempts, last_error IS NOT NULL AS failed FROM graphile_worker.jobs`;
const allSent = () => expect.poll(jobs, PATIENT).toEqual([]);
const tokenIn = (text = '') => /#(\S+)/.exec(text)![1]!;
const redeem = (token: string) =>
  api.stranger.post('/auth/redeem', { token, password: 'a brand new password' });

/** As if this long had passed. */
async function mailNewsAfter(seconds: number) {
  const { database } = api.scene;
  await database.$executeRaw`UPDATE "News" SET "createdAt" = "createdAt" - make_interval(secs => ${seconds}),
    "mailedAt" = "mailedAt" - make_interval(secs => ${seconds})`;
  await queueNewsMail(database);
  await allSent();
}

async function invite(email: string) {
  const admin = await api.as(await api.scene.admin());
  const link = await admin.mutate(
    'inviteUser',
    { name: 'New', email, role: 'ENGINEER' },
    'path mailed user { id email }',
  );
  return { admin, ...link };
}

describe('an invitation', () => {
  test('waits for a mail server that is down, and its link then works once', async () => {
    await smtp.stop();
    const { user, path, mailed } = await invite('late@test.example');
    await expect.poll(jobs, PATIENT).toMatchObject([{ failed: true }]);
    await smtp.restart();
    await allSent();
    const [mail, ...others] = smtp.to(user);
    expect([mailed, others]).toEqual([true, []]);
    expect(mail).toMatchObject({
      subject: 'Your invitation to Cyclemap',
      from: { address: 'maps@test.example' },
    });
    expect(mail!.text).toContain(`${api.app.url}/invite#`);
    expect(await api.scene.database.accountLink.count({ where: { userId: user.id } })).toBe(2);
    expect((await redeem(tokenIn(mail!.text))).status).toBe(200);
    expect((await redeem(tokenIn(path))).status).toBe(400);
    expect(api.app.logLines.join()).not.toMatch(/p(@|%40)ss/);
  });

  test('that went to a wrong address ends when the address is mended', async () => {
    const { admin, user } = await invite('wrong@test.example');
    await allSent();
    await admin.mutate('updateUser', { id: user.id, email: 'right@test.example' });
    expect((await redeem(tokenIn(smtp.to(user)[0]!.text))).status).toBe(400);
  });

  test('is not tried again if the address is refused', async () => {
    await invite('nobody@test.example');
    await allSent();
    expect(api.app.logLines.join()).toContain('the mail server refused an address');
  });
});

test('a forgotten password is reset by mail, and the answer is the same for any address', async () => {
  const user = await api.scene.engineer();
  const ask = async (email: string) => {
    const response = await api.stranger.post('/auth/forgot-password', { email });
    return [response.status, await response.text()];
  };
  const stranger = { email: 'stranger@test.example' };
  expect(await ask(user.email.toUpperCase())).toEqual(await ask(stranger.email));
  await allSent();
  expect(smtp.to(stranger)).toEqual([]);
  expect((await redeem(tokenIn(smtp.to(user)[0]!.text))).status).toBe(200);
  const statuses = [await ask(stranger.email), await ask(stranger.email), await ask(stranger.email)];
  expect(statuses.map(([status]) => status)).toEqual([200, 200, 429]);
});

describe('news', () => {
  test("is one plain mail with no line in it, and users' text stays text", async () => {
    const { as, author, flutter, loads, missionId } = await api.team();
    const title = '<b>Flügel</b> =?utf-8?Q?x?=\r\nBcc: other@test.example';
    const lines = [...'ABC'].map((name) => line(`SECRET_${name}`, 1));
    const { id: requestId } = await api.scene.accepted(author, flutter, missionId, lines, title);
    const cut = (name: string) =>
      as.author.mutate('excludeLine', { requestId, name, reason: `${name} is spare` });
    await cut('SECRET_A');
    await cut('SECRET_B');
    await mailNewsAfter(6);
    const mail = smtp.to(flutter).at(-1)!;
    expect(mail.subject).toMatch(
      /^Flight 1: 2 lines of <b>Flügel<\/b> = \?utf-8\?Q\?x\?= Bcc: other@test.example were left out\./,
    );
    expect(mail.text).toContain(`${api.app.url}/requests/${requestId}?tab=rates`);
    expect([mail.recipients, mail.html, mail.bcc]).toEqual([[flutter.email], undefined, undefined]);
    expect(JSON.stringify(smtp.to(flutter))).not.toContain('SECRET');
    expect([smtp.to(loads), smtp.to(author)]).toEqual([[], []]);

    const sent = smtp.to(flutter).length;
    await cut('SECRET_C');
    await mailNewsAfter(6);
    expect(smtp.to(flutter)).toHaveLength(sent);
    await mailNewsAfter(600);
    expect(smtp.to(flutter).slice(sent)).toMatchObject([{ subject: expect.stringContaining('3 lines') }]);
  });

  test("follows each user's choice, and is not mailed once it is read", async () => {
    const { as, author, reviewer, flutter, missionId } = await api.team();
    const [silent, reader] = [await api.scene.engineer(), await api.scene.engineer()];
    const choice = await as.reviewer.mutate('setMailChoice', { choice: 'PERSONAL' }, 'mailChoice');
    expect(choice).toEqual({ mailChoice: 'PERSONAL' });
    await (await api.as(silent)).mutate('setMailChoice', { choice: 'NONE' });
    const readerApi = await api.as(reader);
    const { id: requestId } = await api.scene.draft(flutter, missionId, [line('A', 1)]);
    await as.flutter.mutate('addComment', { requestId, body: 'For all' });
    await readerApi.mutate('markNewsRead', { ids: null });
    await mailNewsAfter(6);
    const counts = () => [author, reviewer, silent, reader].map((user) => smtp.to(user).length);
    expect(counts()).toEqual([1, 0, 0, 0]);
    await as.flutter.mutate('addComment', { requestId, body: `@${reviewer.email} @${silent.email}` });
    await mailNewsAfter(6);
    expect(counts()).toEqual([1, 1, 0, 1]);
  });
});

test('a bad setting is refused without repeating its password', () => {
  expect(() => readSettings({ SMTP_URL: 'http://user:secret@mail.example' })).toThrow(
    /^SMTP_URL must(?!.*secret)/,
  );
  expect(() => readSettings({ SMTP_URL: 'smtp://mail.example', CYCLEMAP_MAIL_FROM: 'A <b>' })).toThrow(
    'CYCLEMAP_MAIL_FROM',
  );
  expect(readSettings({ SMTP_URL: '' }).mail).toBeUndefined();
});
