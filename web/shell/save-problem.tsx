import { Button, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Problem } from './states.tsx';

interface SaveProblemProps {
  action: { problem: string | undefined; currentEdit?: number };
  onSaveAnyway: (baseEdit: number) => unknown;
}

/** Why a form was not saved. If someone else saved first, it lists their changes and offers to save over them. */
export function SaveProblem({
  action: { problem, currentEdit },
  onSaveAnyway,
}: SaveProblemProps): ReactElement {
  return (
    <Problem message={problem}>
      {currentEdit !== undefined && (
        <Group gap="xs" mt="xs">
          {/* Not a submit button, or Enter in any field would overwrite the other changes. */}
          <Button
            variant="default"
            onClick={(event) => event.currentTarget.form?.reportValidity() && onSaveAnyway(currentEdit)}
          >
            Save mine anyway
          </Button>
          <Text size="sm">Everything in this form then replaces those changes.</Text>
        </Group>
      )}
    </Problem>
  );
}
