'use client';

import type { ReactElement } from 'react';
import { ProfilesScreen } from '@/profiles/profiles-screen.tsx';

export default function ProfilesPage(): ReactElement {
  return <ProfilesScreen />;
}
