'use client';

import type { ReactElement } from 'react';
import { NotFound } from '@/shell/states.tsx';

export default function NotFoundPage(): ReactElement {
  return <NotFound what="page" />;
}
