import { Alert, Button, Center, Loader, Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { errorCode, errorMessage } from '@/graphql/errors.ts';
import { TextLink } from './text-link.tsx';

export function Loading(): ReactElement {
  return (
    <Center p="xl" role="status" aria-label="Loading">
      <Loader size="sm" color="gray" />
    </Center>
  );
}

interface EmptyProps {
  title: string;
  /** What will appear here, and how to make it appear. */
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ title, children, action }: EmptyProps): ReactElement {
  return (
    <Stack align="center" gap={4} px="md" py="xl" ta="center">
      <Text fw={600}>{title}</Text>
      {children && (
        <Text c="dimmed" size="sm" maw={460}>
          {children}
        </Text>
      )}
      {action && <div style={{ marginTop: 8 }}>{action}</div>}
    </Stack>
  );
}

/** Why an action did not work, shown in place. Nothing when there is no message. */
export function Problem({
  message,
  children,
}: {
  message: string | undefined;
  children?: ReactNode;
}): ReactElement | null {
  if (!message) return null;
  return (
    <Alert color="red" p="xs" icon={<IconAlertTriangle size={16} />} style={{ whiteSpace: 'pre-line' }}>
      {message}
      {children}
    </Alert>
  );
}

export function NotFound({ what }: { what: string }): ReactElement {
  return (
    <Empty title={`This ${what} was not found`} action={<TextLink href="/">Go to your inbox</TextLink>}>
      The address may be wrong, or your account may not be allowed to see it.
    </Empty>
  );
}

export function Failure({ error, onRetry }: { error: unknown; onRetry: () => void }): ReactElement {
  const refused = ['FORBIDDEN', 'NOT_FOUND'].includes(String(errorCode(error)));
  return (
    <div role="alert">
      <Empty
        title={refused ? 'You cannot open this' : 'This could not be loaded'}
        action={
          refused ? (
            <TextLink href="/">Go to your inbox</TextLink>
          ) : (
            <Button variant="default" onClick={onRetry}>
              Try again
            </Button>
          )
        }
      >
        {errorMessage(error)}
      </Empty>
    </div>
  );
}

interface LoadedProps<Data> {
  query: { data: Data | undefined; previousData?: Data; error?: unknown; refetch: () => Promise<unknown> };
  children: (data: Data) => ReactNode;
}

/**
 * Shows a query's loading and failure states, then its data. The last data stays up while the next page of it
 * loads and while the server is out of reach, so that nothing typed into the children is lost.
 */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  const data = query.data ?? query.previousData;
  const refusedByServer = ['FORBIDDEN', 'NOT_FOUND', 'BAD_USER_INPUT'].includes(
    String(errorCode(query.error)),
  );
  if (data && !refusedByServer) return children(data);
  if (!query.error) return <Loading />;
  return <Failure error={query.error} onRetry={() => void query.refetch().catch(() => undefined)} />;
}
