'use client';

import { useParams } from 'next/navigation';
import type { ReactElement } from 'react';
import { VersionScreen } from '@/versions/version-screen.tsx';

export default function VersionPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  return <VersionScreen key={id} id={id} />;
}
