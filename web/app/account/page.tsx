'use client';

import type { ReactElement } from 'react';
import { AccountScreen } from '@/accounts/account-screen.tsx';

export default function AccountPage(): ReactElement {
  return <AccountScreen />;
}
