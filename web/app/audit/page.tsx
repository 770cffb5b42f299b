'use client';

import type { ReactElement } from 'react';
import { AuditScreen } from '@/audit/audit-screen.tsx';

export default function AuditPage(): ReactElement {
  return <AuditScreen />;
}
