'use client';

import type { ReactElement } from 'react';
import { LinkScreen } from '@/accounts/link-screen.tsx';

export default function ResetPage(): ReactElement {
  return <LinkScreen purpose="RESET" />;
}
