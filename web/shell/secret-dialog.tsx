import { Button, Group, Stack, Text, Textarea } from '@mantine/core';
import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { Dialog } from './dialogs.tsx';

interface SecretDialogProps {
  title: string;
  label: string;
  secret: string;
  onClose: () => void;
  /** What to do with it. */
  children: ReactNode;
}

/** Shows a link or a token for the only time: the server keeps just its hash. */
export function SecretDialog({ title, label, secret, onClose, children }: SecretDialogProps): ReactElement {
  const field = useRef<HTMLTextAreaElement>(null);
  const [copied, setCopied] = useState(false);

  function copy(): void {
    field.current?.select();
    // navigator.clipboard is missing on plain HTTP, which is how many closed networks are served.
    setCopied(document.execCommand('copy'));
  }

  return (
    <Dialog title={title} size="lg" onClose={onClose}>
      <Stack gap="sm">
        <Text size="sm">{children} It is shown only now.</Text>
        <Textarea
          ref={field}
          label={label}
          value={secret}
          readOnly
          rows={2}
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)', wordBreak: 'break-all' } }}
        />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Done
          </Button>
          <Button onClick={copy} data-autofocus aria-live="polite">
            {copied ? 'Copied' : 'Copy'}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
