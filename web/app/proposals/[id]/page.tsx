'use client';

import { useParams } from 'next/navigation';
import type { ReactElement } from 'react';
import { ProposalScreen } from '@/proposals/proposal-screen.tsx';

export default function ProposalPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  return <ProposalScreen key={id} id={id} />;
}
