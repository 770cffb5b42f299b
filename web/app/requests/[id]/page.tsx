'use client';

import { useParams } from 'next/navigation';
import type { ReactElement } from 'react';
import { RequestScreen } from '@/requests/request-screen.tsx';

export default function RequestPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  return <RequestScreen key={id} id={id} />;
}
