import { expect, test } from 'vitest';
import { actorOfToken, createApiToken } from '../../server/features/accounts/tokens.ts';
import { startTestApp } from '../support/app.ts';
import { RemoteUser } from '../support/remote-user.ts';
import { Scenario } from '../support/scenario.ts';
import { useMachine } from './support/set-up.ts';

const { processes } = useMachine();

test('reset-password prints a password that signs in, and revokes the tokens', async () => {
  const app = await startTestApp();
  try {
    const scene = new Scenario(app.services);
    const admin = await scene.admin();
    const { secret } = await createApiToken(scene.as(admin), {
      name: 'Script',
      readOnly: false,
      expiresInDays: 1,
    });
    const { exitCode, stdout } = await processes.run(['reset-password', admin.email], {
      DATABASE_URL: app.databaseUrl,
    });
    expect(exitCode).toBe(0);
    const user = await RemoteUser.signIn(app.url, admin.email, stdout.trim());
    expect(JSON.stringify(await user.ask('{ viewer { email } }'))).toContain(admin.email);
    expect(await actorOfToken(scene.database, secret)).toBeNull();
  } finally {
    await app.stop();
  }
});
