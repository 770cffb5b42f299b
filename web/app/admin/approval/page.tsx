'use client';

import type { ReactElement } from 'react';
import { ApprovalScreen } from '@/admin/approval-screen.tsx';

export default function ApprovalPage(): ReactElement {
  return <ApprovalScreen />;
}
