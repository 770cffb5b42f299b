import { PasswordInput } from '@mantine/core';
import type { ReactElement } from 'react';

export function NewPasswordInput({ label, autoFocus }: { label: string; autoFocus?: boolean }): ReactElement {
  return (
    <PasswordInput
      name="password"
      label={label}
      description="At least 10 characters."
      autoComplete="new-password"
      required

      minLength={10}
      autoFocus={autoFocus}
      visibilityToggleButtonProps={{ 'aria-label': 'Show what is typed', tabIndex: 0 }}
    />
  );
}
