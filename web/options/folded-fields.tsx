import { Fieldset, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import classes from './options.module.css';

interface FoldedFieldsProps {
  title: string;
  /** What is set inside, so that folding hides nothing that is in force. */
  summary: string;
  open?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function FoldedFields({ title, summary, open, disabled, children }: FoldedFieldsProps): ReactElement {
  return (
    // The browser can point at an unreadable field only if it is shown.
    <details open={open} onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}>
      <summary className={classes.legend}>
        {title}
        <Text span size="sm" c="dimmed" fw={400} ml="sm">
          {summary}
        </Text>
      </summary>
      <Fieldset aria-label={title} variant="unstyled" disabled={disabled}>
        <div className={classes.fields}>{children}</div>
      </Fieldset>
    </details>
  );
}
