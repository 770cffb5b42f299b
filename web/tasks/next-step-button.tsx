import { useQuery } from '@apollo/client/react';
import { Button } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactElement } from 'react';
import type { TaskPartsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { TASK_VERBS, taskPage } from './task-step.ts';

const NEXT_STEP = graphql(`
  query NextStep($missionId: ID!) {
    mission(id: $missionId) {
      id
      nextStep {
        ...TaskParts
      }
    }
  }
`);

/** Leads to the page of a task. Nothing when that is the page already shown. */
export function TaskButton({
  task,
  prefix = '',
}: {
  task: TaskPartsFragment;
  prefix?: string;
}): ReactElement | null {
  const page = taskPage(task);
  const path = usePathname();
  if (page.split('?')[0] === path) return null;
  const verb = TASK_VERBS[task.kind] ?? 'Open';
  return (
    <Button
      component={Link}
      href={page}
      prefetch={false}
      variant={task.waitsForMe ? 'filled' : 'default'}
      title={task.message}
      rightSection={<IconArrowRight size={14} />}
    >
      {prefix ? prefix + verb.toLowerCase() : verb}
    </Button>
  );
}

/** For a page whose own work is done: leads on to whatever the mission needs next. */
export function NextStepButton({ missionId }: { missionId: string }): ReactElement | null {
  const task = useQuery(NEXT_STEP, { variables: { missionId } }).data?.mission?.nextStep;
  return task ? <TaskButton task={task} prefix="Next: " /> : null;
}
