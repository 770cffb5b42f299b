'use client';

import type { ReactElement } from 'react';
import { InboxScreen } from '@/home/inbox-screen.tsx';

export default function InboxPage(): ReactElement {
  return <InboxScreen />;
}
