'use client';

import type { ReactElement } from 'react';
import { Failure } from '@/shell/states.tsx';

const FAULT = new Error('The page ran into a fault. What you saved is safe.');

export default function ErrorPage(): ReactElement {
  return <Failure error={FAULT} onRetry={() => location.reload()} />;
}
