import { Group, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { TaskKind, TaskPartsFragment } from '@/graphql/generated/graphql.ts';
import { TaskButton } from '@/tasks/next-step-button.tsx';
import classes from './next-step.module.css';

const STAGES: Record<string, TaskKind[]> = {
  Requests: ['INVITE_CUSTOMERS', 'AWAIT_REQUESTS', 'REVIEW_REQUEST'],
  Merge: ['SETTLE_CONFLICTS', 'CARRY_REQUEST'],
  Solve: ['SOLVE', 'AWAIT_SOLVE', 'REWORK_VERSION', 'UNFIT_VERSION'],
  Review: ['SUBMIT_VERSION', 'AWAIT_REVIEW', 'REVIEW_VERSION'],
  Export: ['EXPORT'],
};

interface NextStepProps {
  task: TaskPartsFragment;
  /** The buttons for a task that is done on the mission's own page. */
  children?: ReactNode;
}

export function NextStep({ task, children }: NextStepProps): ReactElement {
  const stage = Object.keys(STAGES).find((name) => STAGES[name]!.includes(task.kind));
  return (
    <section aria-label="Next step" className={classes.nextStep} data-mine={task.waitsForMe || undefined}>
      <div>
        {stage && (
          <ol className={classes.stages} aria-label="Stages">
            {Object.keys(STAGES).map((name) => (
              <li key={name} aria-current={name === stage ? 'step' : undefined}>
                {name}
              </li>
            ))}
          </ol>
        )}
        <Text size="lg" fw={500} aria-live="polite">
          {task.message}
        </Text>
      </div>
      <Group gap="xs">
        {children}
        <TaskButton task={task} />
      </Group>
    </section>
  );
}
