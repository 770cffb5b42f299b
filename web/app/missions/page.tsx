'use client';

import type { ReactElement } from 'react';
import { ListDrop } from '@/first-map/list-drop.tsx';
import { MissionsScreen } from '@/missions/missions-screen.tsx';

export default function MissionsPage(): ReactElement {
  return (
    <MissionsScreen>
      <ListDrop />
    </MissionsScreen>
  );
}
