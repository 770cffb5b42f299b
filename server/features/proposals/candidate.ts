import type { Transaction } from '../../ground/database/client.ts';
import { storeList } from '../../ground/documents/store.ts';
import { verifyContent, type VerifiedContent } from '../maps/jobs.ts';
import type { Candidate } from './jobs.ts';

/** A proposal's map passes the same verifier as any other, against the list that its map really has. */
export async function verifyCandidate(
  tx: Transaction,
  { layout, list, options }: Candidate,
): Promise<VerifiedContent> {
  return verifyContent({ layout, parameters: list.text, options }, await storeList(tx, list));
}
