import { useQuery } from '@apollo/client/react';
import { Alert, Group, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { graphql } from '@/graphql/generated/index.ts';
import type { VersionState } from '@/graphql/generated/graphql.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { StepDialog, VERSION_STEPS, type VersionStep } from './step-dialogs.tsx';
import { ReviewEntry } from './version-record.tsx';
import type { Version } from './version-screen.tsx';

const VersionCoverage = graphql(`
  query VersionCoverage($id: ID!) {
    version(id: $id) {
      id
      coverageFaults {
        message
      }
    }
  }
`);

/** The first is the one that moves the version on. */
const STEPS: Record<VersionState, VersionStep[]> = {
  DRAFT: ['submit'],
  IN_REVIEW: ['approve', 'reject', 'withdraw'],
  APPROVED: [],
  REJECTED: ['restore'],
  SUPERSEDED: ['restore'],
};

/** A version whose input has changed may still carry all that is asked for. This says which it is. */
function Coverage({
  version: { id, map },
  refusal,
}: {
  version: Version;
  refusal?: string | null;
}): ReactElement | null {
  const faults = useQuery(VersionCoverage, { variables: { id } }).data?.version?.coverageFaults;
  if (!faults) return null;
  if (faults.length === 0) {
    return (
      <Text size="xs" c="dimmed">
        The requests have changed since this version was made, but it still covers them.
      </Text>
    );
  }
  const fault = faults[0]!.message;
  const more = faults.length > 1 ? ' There are more such faults.' : '';
  return (
    <Alert color="orange" p="xs" role="note">
      <Text size="xs" style={{ overflowWrap: 'anywhere' }}>
        <strong>It does not cover the accepted requests.</strong> {!refusal?.includes(fault) && fault + more}{' '}
        <TextLink href={`/maps/${map.id}`}>Solve again</TextLink>
      </Text>
    </Alert>
  );
}

/** Where the version stands in review, and the buttons that take it further. */
export function NextStep({ version }: { version: Version }): ReactElement {
  const [step, setStep] = useState<VersionStep>();
  const { state, can, reviews, outOfDate } = version;
  const steps = STEPS[state];
  const review = reviews.at(-1);
  const refusal = steps[0] && can[steps[0]].reason;
  return (
    <Stack gap={8}>
      {review && <ReviewEntry review={review} brief />}
      {outOfDate && steps[0] !== 'restore' && <Coverage version={version} refusal={refusal} />}
      {refusal && (
        <Text size="xs" c="dimmed">
          {refusal}
        </Text>
      )}
      {steps.length > 0 && (
        <Group gap={6}>
          {steps.map((each, at) => (
            <ActionButton
              key={each}
              flex="1 0 auto"
              px={10}
              variant={at === 0 && each !== 'restore' ? 'filled' : 'default'}
              permission={can[each]}
              onClick={() => setStep(each)}
            >
              {VERSION_STEPS[each].label}
            </ActionButton>
          ))}
        </Group>
      )}
      {step && <StepDialog step={step} version={version} onClose={() => setStep(undefined)} />}
    </Stack>
  );
}
