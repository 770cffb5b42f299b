'use client';

import { useParams } from 'next/navigation';
import type { ReactElement } from 'react';
import { MergeScreen } from '@/merging/merge-screen.tsx';

export default function MergePage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  return <MergeScreen key={id} missionId={id} />;
}
