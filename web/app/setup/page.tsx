'use client';

import type { ReactElement } from 'react';
import { LinkScreen } from '@/accounts/link-screen.tsx';

export default function SetupPage(): ReactElement {
  return <LinkScreen purpose="SETUP" />;
}
