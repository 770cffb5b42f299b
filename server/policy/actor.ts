import type { Role } from '../database/generated/client.ts';

/** Who is asking, and with what credential. */
export interface Actor {
  id: string;
  name: string;
  role: Role;
  /** Set exactly when the role is CUSTOMER. */
  customerId: string | null;
  sessionId?: string;
  token?: { name: string; readOnly: boolean };
}

export function isStaff({ role }: Actor): boolean {
  return role !== 'CUSTOMER';
}
