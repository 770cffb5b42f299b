import { Text, UnstyledButton } from '@mantine/core';
import { IconAlertCircleFilled, IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { describeProblem } from '@shared/formats/list/problems.ts';
import type { ListProblem } from '@shared/formats/list/reading.ts';
import { formatNumber } from '@/shell/format.ts';
import classes from '../requests.module.css';

const MAX_LISTED = 200;

interface FindingsProps {
  problems: ListProblem[];
  warnings: ListProblem[];
  onGoTo: (row: number, column: number | undefined) => void;
}

/** All that the reader has to say, problems first. Each leads to its cell. */
export function Findings({ problems, warnings, onGoTo }: FindingsProps): ReactElement | null {
  const all = [...problems, ...warnings];
  if (all.length === 0) return null;
  return (
    <ul className={classes.findings} aria-label="Problems and warnings" tabIndex={0}>
      {all.slice(0, MAX_LISTED).map((finding, index) => {
        const { row, column } = finding;
        return (
          <li key={index}>
            {index < problems.length ? (
              <IconAlertCircleFilled size={14} role="img" aria-label="Problem" data-problem />
            ) : (
              <IconAlertTriangle size={14} role="img" aria-label="Warning" />
            )}
            {row ? (
              <UnstyledButton fz="inherit" onClick={() => onGoTo(row, column)}>
                {describeProblem(finding)}
              </UnstyledButton>
            ) : (
              finding.message
            )}
          </li>
        );
      })}
      {all.length > MAX_LISTED && (
        <Text component="li" size="xs" c="dimmed">
          And {formatNumber(all.length - MAX_LISTED)} more, each marked in its row.
        </Text>
      )}
    </ul>
  );
}
