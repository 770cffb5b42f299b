'use client';

import { useParams } from 'next/navigation';
import type { ReactElement } from 'react';
import { OverviewScreen } from '@/overview/overview-screen.tsx';

export default function OverviewPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  return <OverviewScreen key={id} missionId={id} />;
}
