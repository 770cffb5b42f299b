import { Button, Group, Stack, Text } from '@mantine/core';
import Link from 'next/link';
import { useState, type ReactElement } from 'react';
import type { VersionState } from '@/graphql/generated/graphql.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { FindingList, useFindings, type Findings } from './findings.tsx';
import { StepDialog, VERSION_STEPS, type VersionStep } from './step-dialogs.tsx';
import { ReviewEntry } from './version-record.tsx';
import type { Version } from './version-screen.tsx';

/** The first is the one that moves the version on. */
const STEPS: Record<VersionState, VersionStep[]> = {
  DRAFT: ['submit'],
  IN_REVIEW: ['approve', 'reject', 'withdraw'],
  APPROVED: [],
  REJECTED: ['restore'],
  SUPERSEDED: ['restore'],
};

/** The step on this page that mends the findings, if there is one. */
function mendingStep({ findings }: Findings, state: VersionState): VersionStep | undefined {
  const mends = findings.filter(({ accepted }) => !accepted).map(({ mend }) => mend);
  if (mends.some((mend) => mend !== 'REISSUE' && mend !== 'ACCEPT_DEPARTURE')) return undefined;
  if (mends.includes('REISSUE')) return 'reissue';
  return state === 'APPROVED' && mends.length > 0 ? 'restore' : undefined;
}

/** The other page on which the findings are mended, if there is one. */
function mendingPage(
  { findings }: Findings,
  map: Version['map'],
): { label: string; href: string } | undefined {
  const mends = findings.map(({ mend }) => mend);
  if (mends.includes('SETTLE_CONFLICTS'))
    return { label: 'Settle the conflicts', href: `/missions/${map.mission.id}/merge?map=${map.id}` };
  const needsSolve = mends.includes('SOLVE') || mends.includes('MEET_SETTING');
  return needsSolve ? { label: 'Solve again', href: `/maps/${map.id}` } : undefined;
}

/** Where the version stands in review, and the buttons that take it further. */
export function NextStep({ version }: { version: Version }): ReactElement {
  const [step, setStep] = useState<VersionStep>();
  const { id, state, can, reviews, outOfDateReason, map } = version;
  const loaded = useFindings(id);
  const fitness = STEPS[state][0] === 'restore' ? undefined : loaded;
  const mend = fitness && mendingStep(fitness, state);
  const steps = [...(mend ? [mend] : []), ...STEPS[state]];
  const permissions = { ...can, reissue: can.restore };
  const review = reviews.at(-1);
  const barred = version.fitness.approvable === false;
  // The findings say more than the refusal that they cause.
  const refusal = steps[0] && !(barred && steps[0] === 'approve') && permissions[steps[0]].reason;
  const elsewhere = fitness && mendingPage(fitness, map);
  const main = steps[0] !== 'restore' && (mend ?? (!barred && steps[0]));
  return (
    <Stack gap={8}>
      {review && <ReviewEntry review={review} />}
      {fitness && <FindingList fitness={fitness} approved={state === 'APPROVED'} />}
      {fitness && outOfDateReason && !barred && (
        <Text size="xs" c="dimmed" lineClamp={4} style={{ overflowWrap: 'anywhere' }}>
          It still carries all that is asked for. {outOfDateReason}
        </Text>
      )}
      {refusal && (
        <Text size="xs" c="dimmed">
          {refusal}
        </Text>
      )}
      {(elsewhere || steps.length > 0) && (
        <Group gap={6}>
          {elsewhere && (
            <Button component={Link} href={elsewhere.href} prefetch={false} flex="1 0 auto" px={10}>
              {elsewhere.label}
            </Button>
          )}
          {steps.map((each) => (
            <ActionButton
              key={each}
              flex="1 0 auto"
              px={10}
              variant={each === main ? 'filled' : 'default'}
              permission={permissions[each]}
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
