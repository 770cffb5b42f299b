import { Stack } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

/** What a form's named fields hold. An unticked checkbox and a missing field both read as empty. */
export interface FormFields {
  text: (name: string) => string;
  /** As typed: spaces at the ends of a password count. */
  secret: (name: string) => string;
  all: (name: string) => string[];
  reset: () => void;
}

interface FormProps {
  onSubmit: (fields: FormFields) => unknown;
  children: ReactNode;
}

/** A column of fields. The browser holds their values and checks them, so a live refresh cannot disturb them. */
export function Form({ onSubmit, children }: FormProps): ReactElement {
  return (
    <form
      // Should a form ever be sent before its script has loaded, its fields stay out of the address.
      method="post"
      onSubmit={(event) => {
        event.preventDefault();
        // React passes events through portals, so a dialog's form would also submit a form around it.
        event.stopPropagation();
        const form = event.currentTarget;
        const data = new FormData(form);
        const secret = (name: string): string => String(data.get(name) ?? '');
        onSubmit({
          text: (name) => secret(name).trim(),
          secret,
          all: (name) => data.getAll(name).map(String),
          reset: () => form.reset(),
        });
      }}
    >
      <Stack gap="sm">{children}</Stack>
    </form>
  );
}
