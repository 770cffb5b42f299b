import { describe, expect, test } from 'vitest';
import { loadDemo } from '../../../../server/app/sample/demo.ts';
import { resetPassword } from '../../../../server/features/accounts/passwords.ts';
import { Caller, useApi, type Json } from '../../../support/api.ts';
import { startTestApp } from '../../../support/app.ts';
import { PASSWORD, type TestUser } from '../../../support/scenario.ts';

const api = useApi();
const VIEWER = '{ viewer { email role customer { name } } }';
const CHANGES = 'subscription { changes { missionId } }';
const NEW_PASSWORD = 'another long password';

const tokenOf = (link: string) => link.split('#')[1]!;
const signIn = (email: string, password: string, caller = api.stranger) =>
  caller.post('/auth/sign-in', { email, password });
const redeem = (link: string, rest: object = {}) =>
  api.stranger.post('/auth/redeem', { token: tokenOf(link), password: NEW_PASSWORD, ...rest });

async function listening(caller: Caller) {
  const seen = caller.subscribe(CHANGES);
  await expect.poll(() => seen.events.length).toBeGreaterThan(0);
  return seen;
}

// These run first, on the empty database.
describe('the first start', () => {
  test('prints a link that makes one admin, once, and loads the sample', async () => {
    const status = async () => (await fetch(`${api.app.url}/auth/status`)).json();
    expect(await status()).toEqual({ needsSetup: true });
    const links = [(await api.app.accounts.setupLink())!, (await api.app.accounts.setupLink())!];
    expect((await redeem(links[0]!, { name: 'First', email: 'not an address' })).status).toBe(400);

    const answers = await Promise.all(
      links.map((link, index) =>
        redeem(link, { name: 'First', email: `Admin${index}@Test.example`, sampleMission: true }),
      ),
    );
    expect(answers.map((answer) => answer.status).sort()).toEqual([200, 400]);
    expect(await status()).toEqual({ needsSetup: false });
    expect(await api.app.accounts.setupLink()).toBeUndefined();

    const admin = api.withCookieOf(answers.find(({ ok }) => ok)!);
    const { nodes } = await admin.get(`{ missions { nodes { planning {
      customers { name } maps { can { solve { allowed } } } merge { lineCount parameterCount conflictCount } } } } }`);
    const { customers, maps, merge } = nodes[0].planning;
    expect([customers.length, maps[0].can.solve.allowed, merge.conflictCount]).toEqual([3, true, 0]);
    expect(merge.parameterCount).toBeGreaterThan(200);
    expect(merge.lineCount).toBeGreaterThan(merge.parameterCount);
  });

  test('never lets the last admin go, even when two remove each other at once', async () => {
    const first = (await api.scene.database.user.findFirstOrThrow()) as TestUser;
    const asFirst = await api.as(first);
    await asFirst.mutate('inviteUser', { name: 'Not yet in', email: 'pending@test.example', role: 'ADMIN' });
    expect(await asFirst.mutate('deactivateUser', { id: first.id })).toMatchObject({ code: 'LAST_ADMIN' });
    expect(await asFirst.mutate('updateUser', { id: first.id, role: 'ENGINEER' })).toMatchObject({
      code: 'LAST_ADMIN',
    });

    const second = await api.scene.admin();
    const asSecond = await api.as(second);
    await Promise.allSettled([
      asFirst.mutate('deactivateUser', { id: second.id }),
      asSecond.mutate('deactivateUser', { id: first.id }),
    ]);
    const left = await api.scene.database.user.count({
      where: { id: { in: [first.id, second.id] }, deactivatedAt: null },
    });
    expect(left).toBe(1);
  });

  test('the demo keeps its one sample and gets new passwords at each start', async () => {
    const [before, after] = [await loadDemo(api.app.services), await loadDemo(api.app.services)];
    expect(after.map(({ role }) => role)).toEqual([
      'ADMIN',
      'ENGINEER',
      'ENGINEER',
      'CUSTOMER',
      'CUSTOMER',
      'CUSTOMER',
    ]);
    expect((await signIn(before[3]!.email, before[3]!.password)).status).toBe(401);
    const customer = await api.signedIn(after[3]!);
    expect(await customer.get('{ missions { nodes { requests { totalCount } } } }')).toEqual({
      nodes: [{ requests: { totalCount: 1 } }],
    });
  });
});

describe('links', () => {
  test('an invitation signs its owner in once, and a newer link replaces it', async () => {
    const admin = await api.signedIn(await api.scene.admin());
    const customer = await admin.mutate('createCustomer', { name: 'Acoustics' }, 'id');
    expect(await admin.mutate('createCustomer', { name: 'ACOUSTICS' })).toMatchObject({ field: 'name' });
    const account = { name: 'Acoustics lead', email: 'acoustics@test.example', role: 'CUSTOMER' };
    expect(await admin.mutate('inviteUser', account)).toMatchObject({ field: 'customerId' });
    const old = await admin.mutate(
      'inviteUser',
      { ...account, customerId: customer.id },
      'url user { id status }',
    );
    expect(old.user.status).toBe('INVITED');
    expect(await admin.mutate('inviteUser', { ...account, customerId: customer.id })).toMatchObject({
      field: 'email',
    });

    const { url } = await admin.mutate('createPasswordLink', { userId: old.user.id }, 'url');
    const preview = async (link: string) =>
      (await api.stranger.post('/auth/link', { token: tokenOf(link) })).json();
    expect(await preview(old.url)).toEqual({ valid: false });
    expect(await preview(url)).toEqual({
      valid: true,
      purpose: 'INVITE',
      name: account.name,
      email: account.email,
    });
    expect((await redeem(url, { password: 'short' })).status).toBe(400);
    const joined = api.withCookieOf(await redeem(url, { email: 'other@test.example' }));
    expect(await joined.get(VIEWER)).toEqual({
      email: account.email,
      role: 'CUSTOMER',
      customer: { name: 'Acoustics' },
    });
    expect((await redeem(url)).status).toBe(400);
  });

  test('a reset ends the old password, sign-ins and tokens, and an expired link does nothing', async () => {
    const [admin, user] = [await api.signedIn(await api.scene.admin()), await api.scene.engineer()];
    const [before, script] = [await api.signedIn(user), await api.as(user)];
    const expired = await admin.mutate('createPasswordLink', { userId: user.id }, 'path');
    await api.scene.database.accountLink.updateMany({
      where: { userId: user.id },
      data: { expiresAt: new Date(0) },
    });
    expect((await redeem(expired.path)).status).toBe(400);

    const { path } = await admin.mutate('createPasswordLink', { userId: user.id }, 'path');
    expect(path).toMatch(/^\/reset#/);
    expect((await redeem(path)).status).toBe(200);
    expect([await before.get(VIEWER), await script.get(VIEWER)]).toEqual([null, null]);
    expect((await signIn(user.email, PASSWORD)).status).toBe(401);
  });

  test("a token without an admin's rights acts as an engineer, and one that does not say keeps them", async () => {
    const admin = await api.scene.admin();
    const session = await api.signedIn(admin);
    const make = async (rights: object) => {
      const fields = { name: 'Script', readOnly: false, expiresInDays: 1, ...rights };
      return api.withToken((await session.mutate('createApiToken', fields, 'secret')).secret);
    };
    const [lowered, whole] = [await make({ adminRights: false }), await make({})];
    const invitation = { name: 'New', email: 'new-admin@test.example', role: 'ADMIN' };
    const refused = "FORBIDDEN: This API token was made without an admin's rights.";
    await expect(lowered.mutate('inviteUser', invitation)).rejects.toThrow(refused);
    await expect(lowered.mutate('updateUser', { id: admin.id, email: 'a@test.example' })).rejects.toThrow(
      refused,
    );
    expect(await lowered.get('{ auditLog(filter: { action: "user" }) { totalCount } }')).toEqual({
      totalCount: 0,
    });
    expect(await lowered.mutate('createMission', { name: 'F1' }, 'name')).toEqual({ name: 'F1' });
    expect(await whole.mutate('inviteUser', invitation, 'user { role }')).toEqual({
      user: { role: 'ADMIN' },
    });
  });

  test("an admin's token can neither make a reset link nor turn passwords on", async () => {
    const user = await api.scene.admin();
    const script = await api.as(user);
    await expect(script.mutate('createPasswordLink', { userId: user.id })).rejects.toThrow(
      'FORBIDDEN: This needs a sign-in',
    );
    await expect(script.mutate('setPasswordsOff', { off: false })).rejects.toThrow('FORBIDDEN');
    const { nodes } = await script.get(
      'query ($search: String) { users(search: $search) { nodes { can { createPasswordLink { allowed } } } } }',
      { search: user.email },
    );
    expect(nodes[0].can.createPasswordLink.allowed).toBe(false);
  });
});

describe('signing in', () => {
  test('sets a cookie that scripts and other sites cannot use, Secure when the page is', async () => {
    const user = await api.scene.engineer();
    const plain = (await signIn(` ${user.email.toUpperCase()} `, PASSWORD)).headers.get('set-cookie');
    expect(plain).toMatch(/; HttpOnly; SameSite=Lax$/);
    const origin = api.app.url.replace('http', 'https');
    const proxied = await api.stranger.post('/auth/sign-in', user, { origin });
    expect(proxied.headers.get('set-cookie')).toMatch(/; Secure(;|$)/);
  });

  test('takes its cookie among others, but not with an altered token or signature', async () => {
    const user = await api.scene.engineer();
    const { cookie } = (await api.signedIn(user)).headers;
    const viewerFor = (text: string) => new Caller(api.app, { cookie: text }).get(VIEWER);
    expect(await viewerFor(`theme=dark; ${cookie}; other=1`)).toMatchObject({ email: user.email });
    for (const altered of [
      cookie!.replace('=', '=x'),
      `${cookie}x`,
      cookie!.replace(/\.[^.]*$/, ''),
      `x${cookie}`,
    ]) {
      expect(await viewerFor(altered)).toBeNull();
    }
  });

  test('answers alike for a wrong password and an unknown account, and has no sign-up', async () => {
    const { email } = await api.scene.engineer();
    const answers = [
      await signIn(email, 'not the password'),
      await signIn('nobody@test.example', PASSWORD),
      await signIn('?', 'x'.repeat(999)),
    ];
    for (const answer of answers) {
      expect([answer.status, await answer.json()]).toEqual([
        401,
        { code: 'UNAUTHENTICATED', message: 'The email or the password is wrong.' },
      ]);
    }
    for (const body of [{ email: 1 }, [], { email: 'a\0@test.example', password: 'x' }]) {
      expect((await api.stranger.post('/auth/sign-in', body)).status).toBe(400);
    }
    for (const path of ['/auth/sign-up/email', '/api/auth/sign-up/email']) {
      expect(
        (await api.stranger.post(path, { name: 'A', email: 'a@test.example', password: PASSWORD })).status,
      ).toBe(404);
    }
  });

  test('limits guesses across servers, even all at once, until the password is reset', async () => {
    const other = await startTestApp({ env: { DATABASE_URL: api.app.databaseUrl } });
    try {
      const { email } = await api.scene.engineer();
      const servers = [api.stranger, new Caller(other)];
      const guesses = await Promise.all(
        Array.from({ length: 14 }, (_, index) => signIn(email, `guess ${index}`, servers[index % 2])),
      );
      expect(guesses.filter(({ status }) => status === 401)).toHaveLength(10);
      const locked = await signIn(email, PASSWORD);
      expect([locked.status, ((await locked.json()) as Json).message]).toEqual([
        429,
        expect.stringContaining('Try again in'),
      ]);

      const password = await resetPassword(api.scene.database, email);
      const { headers } = api.withCookieOf(await signIn(email, password));
      expect(await new Caller(other, headers).get(VIEWER)).toMatchObject({ email });
    } finally {
      await other.stop();
    }
  });

  test('a change of password needs the old one, and ends every other sign-in', async () => {
    const user = await api.scene.engineer();
    const [here, elsewhere] = [await api.signedIn(user), await api.signedIn(user)];
    const change = (currentPassword: string) =>
      here.post('/auth/change-password', { currentPassword, newPassword: NEW_PASSWORD });
    expect((await change('not the password')).status).toBe(400);
    expect((await change(PASSWORD)).status).toBe(200);
    expect([await here.get(VIEWER), await elsewhere.get(VIEWER)]).toMatchObject([
      { email: user.email },
      null,
    ]);
    expect((await signIn(user.email, NEW_PASSWORD)).status).toBe(200);
  });

  test('neither the database nor the log holds a usable secret', async () => {
    const user = await api.scene.admin();
    const session = await api.signedIn(user);
    const { secret } = await session.mutate(
      'createApiToken',
      { name: 'CI', readOnly: true, expiresInDays: 1 },
      'secret',
    );
    const { path } = await session.mutate('createPasswordLink', { userId: user.id }, 'path');
    const sessionToken = session.headers.cookie!.split(/[=.]/)[2]!;
    expect(sessionToken).toHaveLength(32);
    const { database } = api.scene;
    const stored = JSON.stringify([
      await Promise.all([
        database.session.findMany(),
        database.apiToken.findMany(),
        database.accountLink.findMany(),
      ]),
      await Promise.all([database.account.findMany(), database.auditEntry.findMany()]),
      api.app.logLines,
    ]);
    for (const each of [secret, tokenOf(path), sessionToken, PASSWORD]) expect(stored).not.toContain(each);
  });
});

describe('the end of access', () => {
  test('signing out or expiry ends the sign-in, and signing out its subscriptions', async () => {
    const user = await api.scene.engineer();
    const [leaving, expiring] = [await api.signedIn(user), await api.signedIn(user)];
    const seen = await listening(leaving);
    expect((await leaving.post('/auth/sign-out', {})).headers.get('set-cookie')).toContain('Max-Age=0');
    await expect.poll(() => seen.ended).toBe(true);
    expect([await leaving.get(VIEWER), await expiring.get(VIEWER)]).toMatchObject([
      null,
      { email: user.email },
    ]);
    await api.scene.database.session.updateMany({
      where: { userId: user.id },
      data: { expiresAt: new Date(0) },
    });
    expect(await expiring.get(VIEWER)).toBeNull();
  });

  test('a token ends when it is revoked or expires, and cannot make another', async () => {
    const session = await api.signedIn(await api.scene.engineer());
    const fields = { name: 'Script', readOnly: false, expiresInDays: 30 };
    const make = () => session.mutate('createApiToken', fields, 'secret token { id }');
    const [revoked, expired] = [await make(), await make()];
    expect(await session.mutate('createApiToken', { ...fields, expiresInDays: 0 })).toMatchObject({
      field: 'expiresInDays',
    });
    await expect(api.withToken(revoked.secret).mutate('createApiToken', fields)).rejects.toThrow('FORBIDDEN');

    const seen = await listening(api.withToken(revoked.secret));
    await session.mutate('revokeApiToken', { id: revoked.token.id });
    await expect.poll(() => seen.ended).toBe(true);
    await api.scene.database.apiToken.update({
      where: { id: expired.token.id },
      data: { expiresAt: new Date(0) },
    });
    for (const { secret } of [revoked, expired]) expect(await api.withToken(secret).get(VIEWER)).toBeNull();
    expect((await session.get('{ apiTokens { nodes { active } } }')).nodes).toEqual([
      { active: false },
      { active: false },
    ]);
  });

  test('deactivation ends sign-ins, tokens and subscriptions, and they do not come back', async () => {
    const [admin, user] = [await api.as(await api.scene.admin()), await api.scene.engineer()];
    const callers = [await api.signedIn(user), await api.as(user)];
    const streams = await Promise.all(callers.map(listening));
    await admin.mutate('deactivateUser', { id: user.id });
    await expect.poll(() => streams.every(({ ended }) => ended)).toBe(true);
    const refused = await signIn(user.email, PASSWORD);
    expect([refused.status, refused.headers.get('set-cookie')]).toEqual([403, null]);

    expect(await admin.mutate('reactivateUser', { id: user.id }, 'status')).toEqual({ status: 'ACTIVE' });
    for (const caller of callers) expect(await caller.get(VIEWER)).toBeNull();
    expect((await signIn(user.email, PASSWORD)).status).toBe(200);
  });

  test("a change of role ends the old role's subscriptions", async () => {
    const [admin, user] = [await api.as(await api.scene.admin()), await api.scene.engineer()];
    const { customerId } = await api.scene.customer('Loads');
    const caller = await api.as(user);
    const seen = await listening(caller);
    await admin.mutate('updateUser', { id: user.id, role: 'CUSTOMER', customerId });
    await expect.poll(() => seen.ended).toBe(true);
    await expect(caller.get('{ customers { totalCount } }')).rejects.toThrow('FORBIDDEN');
  });
});
