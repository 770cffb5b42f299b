'use client';

import type { ReactElement } from 'react';
import { MissionsScreen } from '@/missions/missions-screen.tsx';

export default function MissionsPage(): ReactElement {
  return <MissionsScreen />;
}
