import type { Context } from '../../ground/context/context.ts';
import { batchLoader } from '../../ground/context/loaders.ts';
import type { Transaction } from '../../ground/database/client.ts';
import type { User } from '../../ground/database/generated/client.ts';
import { byNameThenAge, sortedBy } from '../../ground/graphql/page-slice.ts';

type Named = Pick<User, 'id' | 'name' | 'email'>;

/** Those who can read a comment: all staff and, on a request, its customer's users. */
export async function readersOf(tx: Transaction, customerIds: string[]): Promise<User[]> {
  const users = await tx.user.findMany({
    where: { deactivatedAt: null, OR: [{ role: { not: 'CUSTOMER' } }, { customerId: { in: customerIds } }] },
  });
  return sortedBy(users, byNameThenAge);
}

/** By customer. An empty id gives the staff alone. */
export const readersFor = batchLoader(async ({ database }: Context, customerIds): Promise<User[][]> => {
  const users = await readersOf(database, customerIds);
  return customerIds.map((id) => users.filter(({ customerId }) => customerId === null || customerId === id));
});

const WORD = /^[\p{L}\p{N}\p{M}_]/u;

function folded(text: string): string {
  return text.normalize('NFC').toLowerCase();
}

/** A full name and an email always count, and a first name where only one reader has it. */
function spellingsOf(readers: Named[]): { text: string; id: string }[] {
  const firstNames = readers.map(({ name }) => folded(name).split(' ')[0]!);
  return readers.flatMap(({ id, name, email }, index) => {
    const first = firstNames[index]!;
    const isUnique = firstNames.indexOf(first) === firstNames.lastIndexOf(first);
    return [folded(name), folded(email), ...(isUnique ? [first] : [])].map((text) => ({ text, id }));
  });
}

/** The readers that the text names after an @. The longest spelling wins, so "@Ann Lee" is not also Ann. */
export function mentionedIn(body: string, readers: Named[]): string[] {
  const [text, spellings] = [folded(body), spellingsOf(readers)];
  const ids = [...text.matchAll(/(?<![\p{L}\p{N}])@/gu)].flatMap(({ index }) => {
    const start = index + 1;
    const matching = spellings.filter(({ text: spelling }) => {
      const end = start + spelling.length;
      return text.startsWith(spelling, start) && !WORD.test(text.slice(end, end + 2));
    });
    const longest = Math.max(...matching.map((each) => each.text.length));
    return matching.filter((each) => each.text.length === longest).map(({ id }) => id);
  });
  return [...new Set(ids)];
}
