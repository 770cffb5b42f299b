import { Table, Text, VisuallyHidden } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { OptionOverrides } from '@shared/merge/types.ts';
import type { SolveMethod } from '@shared/model/map.ts';
import type { Alternative } from '@shared/model/outcome.ts';
import { BitRate, WithRadio } from '@/options/bit-rate.tsx';
import { overridesOf } from '@/options/overrides.ts';
import { METHOD_NAMES } from '@/options/run-options.ts';
import { ActionButton } from '@/shell/action-button.tsx';
import { formatPercent } from '@/shell/format.ts';
import { Section } from '@/shell/page.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { TextLink } from '@/shell/text-link.tsx';
import { useAction } from '@/shell/use-action.ts';
import { describeShape } from '@/workbench/model/planned-map.ts';
import type { MapToSolve } from './map-to-solve.ts';
import { meritOf } from './prices.tsx';
import { durationOf, permissionToRepeat, StartSolve, stateOf, type Run } from './runs.ts';

const METHODS = Object.keys(METHOD_NAMES) as SolveMethod[];

/** The latest run of a method that answers the same question as `shown`: the same list and the same options. */
function counterpart(runs: readonly Run[], shown: Run, method: SolveMethod): Run | undefined {
  if (!shown.keeps && shown.options.method === method) return shown;
  const sameOptions = (run: Run): boolean =>
    Object.keys(overridesOf(run.options, { ...shown.options, method })).length === 0;
  return runs.find(
    (run) =>
      !run.outOfDate && !shown.outOfDate && !run.keeps && run.status !== 'CANCELLED' && sameOptions(run),
  );
}

function FrameCells({ frame, lowest }: { frame: Alternative; lowest: number }): ReactElement {
  const extra = frame.bitRate / lowest - 1;
  return (
    <>
      <Table.Td fw={extra === 0 ? 600 : undefined}>
        <BitRate value={frame.bitRate} />
      </Table.Td>
      <Table.Td c="dimmed">{extra === 0 ? 'lowest' : `+${formatPercent(extra)}`}</Table.Td>
      <Table.Td>{formatPercent(frame.efficiency)}</Table.Td>
      <Table.Td>{describeShape(frame)}</Table.Td>
    </>
  );
}

function NoFrameCell({ run }: { run: Run | undefined }): ReactElement {
  const reason = run?.outcome?.reason ?? run?.failureReason;
  return (
    <Table.Td colSpan={4}>
      {run && <StateBadge state={stateOf(run)} />}{' '}
      <Text span size="sm" c="dimmed">
        {run ? reason : 'Not tried with these options'}
      </Text>
    </Table.Td>
  );
}

interface SideBySideProps {
  map: MapToSolve;
  run: Run;
  onStarted: () => void;
}

/** The three methods and the next best shapes, for the options of the run that is shown. */
export function SideBySide({ map, run: shown, onStarted }: SideBySideProps): ReactElement {
  const start = useAction(StartSolve);
  const byMethod = METHODS.map((method) => ({ method, run: counterpart(map.runs.nodes, shown, method) }));
  const alternatives = byMethod[0]!.run?.outcome?.alternatives ?? [];
  const frames = [...byMethod.flatMap(({ run }) => run?.outcome?.frame ?? []), ...alternatives];
  const lowest = Math.min(...frames.map(({ bitRate }) => bitRate));
  const untried = byMethod.filter(({ run }) => !run || run.status === 'FAILED');
  const permission = permissionToRepeat(shown, map.can.solve);

  async function tryMethods(): Promise<void> {
    for (const { method } of untried) {
      if (!(await start.run({ mapId: map.id, options: { ...shown.overrides, method }, trial: true }))) return;
    }
  }

  function solveButton(label: string, options: OptionOverrides): ReactElement {
    const solve = async (): Promise<unknown> =>
      (await start.run({ mapId: map.id, options: { ...shown.overrides, ...options } })) && onStarted();
    return (
      <ActionButton
        variant="default"
        size="compact-xs"
        fz="xs"
        permission={permission}
        loading={start.pending}
        onClick={solve}
      >
        {label}
      </ActionButton>
    );
  }

  function actionFor(method: SolveMethod, run: Run | undefined): ReactNode {
    if (run?.version)
      return <TextLink href={`/versions/${run.version.id}`}>Version {run.version.number}</TextLink>;
    return run?.outcome?.frame && solveButton(`Solve with ${METHOD_NAMES[method]}`, { method });
  }

  return (
    <Section
      flush
      title="Methods and shapes"
      description="Side by side, each laid out afresh with the options above. Comparing stores no version."
      actions={
        <ActionButton
          variant="default"
          permission={
            untried.length > 0
              ? permission
              : { allowed: false, reason: 'All three have run with these options.' }
          }
          loading={start.pending}
          onClick={tryMethods}
        >
          Compare methods
        </ActionButton>
      }
    >
      <WithRadio of={shown.overrides}>
        <Table pos="relative">
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Method or shape</Table.Th>
              <Table.Th>Bit rate</Table.Th>
              <Table.Th>Above the lowest</Table.Th>
              <Table.Th>Efficiency</Table.Th>
              <Table.Th>Frame</Table.Th>
              <Table.Th>Time</Table.Th>
              <Table.Th>
                <VisuallyHidden>Action</VisuallyHidden>
              </Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {byMethod.map(({ method, run }) => {
              const frame = run?.outcome?.frame;
              return (
                <Table.Tr key={method}>
                  <Table.Th scope="row" fw={600}>
                    {METHOD_NAMES[method]}
                  </Table.Th>
                  {frame ? <FrameCells frame={frame} lowest={lowest} /> : <NoFrameCell run={run} />}
                  <Table.Td>{run && durationOf(run)}</Table.Td>
                  <Table.Td ta="right">{actionFor(method, run)}</Table.Td>
                </Table.Tr>
              );
            })}
            {alternatives.map((alternative) => (
              <Table.Tr key={JSON.stringify(alternative.options)}>
                <Table.Th scope="row" fw={400} c="dimmed">
                  {meritOf(alternative) ?? 'Another shape'}
                </Table.Th>
                <FrameCells frame={alternative} lowest={lowest} />
                <Table.Td />
                <Table.Td ta="right">
                  {solveButton('Solve at this shape', { ...alternative.options, method: 'best' })}
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </WithRadio>
    </Section>
  );
}
