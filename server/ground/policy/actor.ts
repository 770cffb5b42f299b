import type { IncomingHttpHeaders } from 'node:http';
import type { Role } from '../database/generated/client.ts';

/** Who is asking, and with what credential. */
export interface Actor {
  id: string;
  name: string;
  role: Role;
  /** Set exactly when the role is CUSTOMER. */
  customerId: string | null;
  sessionId?: string;
  /** `isLowered` if its owner is an admin, and it has only the role of an engineer. */
  token?: { name: string; readOnly: boolean; isLowered: boolean };
}

export function isStaff({ role }: Actor): boolean {
  return role !== 'CUSTOMER';
}

/** Null for a stranger. */
export type Authenticate = (headers: IncomingHttpHeaders) => Promise<Actor | null>;
