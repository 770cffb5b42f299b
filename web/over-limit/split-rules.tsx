import { Button, CloseButton, Group, MultiSelect, Stack } from '@mantine/core';
import type { ReactElement } from 'react';

export type SplitRules = Record<'together' | 'apart', string[][]>;

export interface NamedRequest {
  id: string;
  title: string;
  customer: { name: string };
}

const LABELS: Record<keyof SplitRules, string> = { together: 'On one flight', apart: 'On different flights' };

export function requestName({ title, customer }: NamedRequest): string {
  return `${title} (${customer.name})`;
}

/** Less the rules that were added and left empty. */
export function filledRules({ together, apart }: SplitRules): SplitRules {
  const filled = (sets: string[][]): string[][] => sets.filter((set) => set.length > 0);
  return { together: filled(together), apart: filled(apart) };
}

interface SplitRulesEditorProps {
  requests: NamedRequest[];
  rules: SplitRules;
  onChange: (rules: SplitRules) => void;
}

export function SplitRulesEditor({ requests, rules, onChange }: SplitRulesEditorProps): ReactElement {
  const data = requests.map((request) => ({ value: request.id, label: requestName(request) }));
  const kinds = ['together', 'apart'] as const;
  return (
    <Stack gap="xs">
      {kinds.flatMap((kind) =>
        rules[kind].map((set, index) => (
          <Group key={`${kind} ${index}`} gap={4} align="flex-end" wrap="nowrap">
            <MultiSelect
              flex={1}
              size="xs"
              searchable
              label={LABELS[kind]}
              placeholder={set.length < 2 ? 'Choose two requests or more' : undefined}
              data={data}
              value={set}
              onChange={(ids) => onChange({ ...rules, [kind]: rules[kind].with(index, ids) })}
            />
            <CloseButton
              aria-label="Remove this rule"
              onClick={() => onChange({ ...rules, [kind]: rules[kind].toSpliced(index, 1) })}
            />
          </Group>
        )),
      )}
      <Group gap="xs">
        {kinds.map((kind) => (
          <Button
            key={kind}
            variant="default"
            onClick={() => onChange({ ...rules, [kind]: [...rules[kind], []] })}
          >
            Keep requests {kind}
          </Button>
        ))}
      </Group>
    </Stack>
  );
}
