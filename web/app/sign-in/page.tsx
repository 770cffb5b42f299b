'use client';

import type { ReactElement } from 'react';
import { SignInScreen } from '@/accounts/sign-in-screen.tsx';

export default function SignInPage(): ReactElement {
  return <SignInScreen />;
}
