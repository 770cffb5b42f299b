'use client';

import type { ReactElement } from 'react';
import { UsersScreen } from '@/admin/users-screen.tsx';

export default function UsersPage(): ReactElement {
  return <UsersScreen />;
}
