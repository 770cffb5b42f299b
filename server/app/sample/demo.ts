import { hashNewPassword, storePassword } from '../../features/accounts/credentials.ts';
import { randomPassword } from '../../features/accounts/passwords.ts';
import { COMMAND_LINE, writeAudit } from '../../ground/changes/record.ts';
import { createContext } from '../../ground/context/context.ts';
import type { Services } from '../../ground/context/services.ts';
import type { Database, Transaction } from '../../ground/database/client.ts';
import type { Role, User } from '../../ground/database/generated/client.ts';
import { lockAccounts } from '../../ground/database/locks.ts';
import { SAMPLE_REQUESTS } from './lists.ts';
import { loadOnce, sampleCustomer } from './load-sample.ts';
import { addProgramme } from './programme.ts';

export interface DemoAccount {
  role: Role;
  name: string;
  email: string;
  password: string;
}

interface Profile extends Omit<DemoAccount, 'password'> {
  customer?: string;
}

const PROFILES: Profile[] = [
  { role: 'ADMIN', name: 'Demo admin', email: 'admin@demo.example' },
  { role: 'ENGINEER', name: 'Telemetry engineer', email: 'engineer@demo.example' },
  { role: 'ENGINEER', name: 'Reviewing engineer', email: 'reviewer@demo.example' },
  ...SAMPLE_REQUESTS.map(({ customer, team }): Profile => ({
    role: 'CUSTOMER',
    name: `${customer} lead`,
    email: `${team}@demo.example`,
    customer,
  })),
];

async function demoUser(
  tx: Transaction,
  { customer, ...profile }: Profile,
  passwordHash: string,
): Promise<User> {
  const existing = await tx.user.findUnique({ where: { email: profile.email } });
  const owner = !existing && customer ? await sampleCustomer(tx, COMMAND_LINE, customer) : undefined;
  const user = existing ?? (await tx.user.create({ data: { ...profile, customerId: owner?.id } }));
  await storePassword(tx, user, passwordHash);
  await writeAudit(tx, COMMAND_LINE, {
    action: existing ? 'user.password-set' : 'user.created',
    subjectId: user.id,
    summary: `${existing ? 'Gave a new password to' : 'Added'} the demo account ${user.email}.`,
  });
  return user;
}

/** Only hashes are stored, so each start gives the demo accounts new passwords in order to print them. */
export async function loadDemo(services: Services): Promise<DemoAccount[]> {
  const passwords = PROFILES.map(randomPassword);
  const hashes = await Promise.all(passwords.map(hashNewPassword));
  return services.database.$transaction(async (tx) => {
    await lockAccounts(tx);
    const users: User[] = [];
    for (const [index, profile] of PROFILES.entries())
      users.push(await demoUser(tx, profile, hashes[index]!));
    // The services' own transactions nest in this one, so a start that is cut short leaves no half of the demo.
    const [, engineer, reviewer, ...teams] = users.map((user) =>
      createContext({ ...services, database: tx as Database }, user),
    );
    await loadOnce(tx, () => addProgramme({ engineer: engineer!, reviewer: reviewer!, teams }));
    return users.flatMap(({ role, name, email, deactivatedAt }, index) =>
      deactivatedAt ? [] : [{ role, name, email, password: passwords[index]! }],
    );
  });
}
