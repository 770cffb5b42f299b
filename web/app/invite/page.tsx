'use client';

import type { ReactElement } from 'react';
import { LinkScreen } from '@/accounts/link-screen.tsx';

export default function InvitePage(): ReactElement {
  return <LinkScreen purpose="INVITE" />;
}
