import { lockAccounts } from '../accounts/site.ts';
import { recordChange } from '../audit/record.ts';
import type { Transaction } from '../database/client.ts';
import type { Customer } from '../database/generated/client.ts';
import type { Context } from '../graphql/context.ts';
import { rowLoader } from '../graphql/loaders.ts';
import { containing } from '../graphql/search.ts';
import { found } from '../policy/access-error.ts';
import { authorize } from '../policy/permissions.ts';
import { invalidInput } from '../policy/refusal.ts';
import { requiredName } from '../policy/text.ts';

export const customerById = rowLoader(({ database }, ids) =>
  database.customer.findMany({ where: { id: { in: ids } } }),
);

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name.localeCompare(b.name, 'en');
}

export async function listCustomers(context: Context, search?: string | null): Promise<Customer[]> {
  authorize(context, 'customer.read');
  const where = search ? { name: containing(search) } : {};
  return (await context.database.customer.findMany({ where })).sort(byName);
}

async function unusedName(tx: Transaction, given: string, ownId?: string): Promise<string> {
  const name = requiredName(given);
  await lockAccounts(tx);
  const alike = await tx.customer.findMany({ where: { name: containing(name), id: { not: ownId } } });
  if (alike.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
    throw invalidInput('name', `There is already a customer called ${name}.`);
  }
  return name;
}

export function createCustomer(context: Context, name: string): Promise<Customer> {
  const actor = authorize(context, 'customer.manage');
  return context.database.$transaction(async (tx) => {
    const customer = await tx.customer.create({ data: { name: await unusedName(tx, name) } });
    await recordChange(tx, actor, {
      action: 'customer.created',
      subjectId: customer.id,
      summary: `Added the customer ${customer.name}.`,
    });
    return customer;
  });
}

export function renameCustomer(context: Context, id: string, given: string): Promise<Customer> {
  const actor = authorize(context, 'customer.manage');
  return context.database.$transaction(async (tx) => {
    const name = await unusedName(tx, given, id);
    const before = found(await tx.customer.findUnique({ where: { id } }), 'customer');
    await recordChange(tx, actor, {
      action: 'customer.renamed',
      subjectId: id,
      summary: `Renamed the customer ${before.name} to ${name}.`,
      customerIds: [id],
    });
    return tx.customer.update({ where: { id }, data: { name } });
  });
}
