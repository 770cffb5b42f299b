'use client';

import type { ReactElement } from 'react';
import { CustomersScreen } from '@/admin/customers-screen.tsx';

export default function CustomersPage(): ReactElement {
  return <CustomersScreen />;
}
