import { recordChange, type Author } from '../../ground/changes/record.ts';
import type { Context } from '../../ground/context/context.ts';
import { rowLoader } from '../../ground/context/table-loaders.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { Customer } from '../../ground/database/generated/client.ts';
import { lockAccounts } from '../../ground/database/locks.ts';
import { containing } from '../../ground/database/search.ts';
import { byNameThenAge, sortedBy } from '../../ground/graphql/page-slice.ts';
import { found } from '../../ground/policy/access-error.ts';
import { authorize } from '../../ground/policy/permissions.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { requiredName } from '../../ground/policy/text.ts';

export const customerById = rowLoader('Customer');

/** Each once, by name. */
export async function customersByName(context: Context, ids: Iterable<string>): Promise<Customer[]> {
  return sortedBy(await Promise.all([...new Set(ids)].map((id) => customerById(context, id))), byNameThenAge);
}

/** Of all customers, by id. */
export async function customerNames(tx: Transaction): Promise<Map<string, string>> {
  return new Map((await tx.customer.findMany()).map(({ id, name }) => [id, name]));
}

export async function listCustomers(context: Context, search?: string | null): Promise<Customer[]> {
  authorize(context, 'customer.read');
  const where = search ? { name: containing(search) } : {};
  return context.database.customer.findMany({ where });
}

/** In any case. It takes the accounts lock, so the answer holds until the transaction ends. */
export async function customerCalled(tx: Transaction, given: string): Promise<Customer | undefined> {
  const name = requiredName(given);
  await lockAccounts(tx);
  const alike = await tx.customer.findMany({ where: { name: containing(name) } });
  return alike.find((other) => other.name.toLowerCase() === name.toLowerCase());
}

async function unusedName(tx: Transaction, given: string, ownId?: string): Promise<string> {
  const [name, other] = [requiredName(given), await customerCalled(tx, given)];
  if (other && other.id !== ownId) throw invalidInput('name', `There is already a customer called ${name}.`);
  return name;
}

export async function addCustomerNamed(tx: Transaction, author: Author, name: string): Promise<Customer> {
  const customer = await tx.customer.create({ data: { name: await unusedName(tx, name) } });
  await recordChange(tx, author, {
    action: 'customer.created',
    subjectId: customer.id,
    summary: `Added the customer ${customer.name}.`,
  });
  return customer;
}

export function createCustomer(context: Context, name: string): Promise<Customer> {
  const actor = authorize(context, 'customer.manage');
  return context.database.$transaction((tx) => addCustomerNamed(tx, actor, name));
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
