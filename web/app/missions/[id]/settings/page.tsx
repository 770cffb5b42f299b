'use client';

import { useParams } from 'next/navigation';
import type { ReactElement } from 'react';
import { SettingsScreen } from '@/missions/settings-screen.tsx';

export default function SettingsPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  return <SettingsScreen key={id} missionId={id} />;
}
