'use client';

import type { ReactElement } from 'react';
import { SignInSettings } from '@/admin/sign-in-settings.tsx';

export default function SignInSettingsPage(): ReactElement {
  return <SignInSettings />;
}
