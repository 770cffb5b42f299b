import { useQuery } from '@apollo/client/react';
import { Text } from '@mantine/core';
import { bitsPerSecondOf } from '@shared/merge/demand.ts';
import { useMemo, type ReactElement } from 'react';
import type { LineStanding, LineVerdict } from '@shared/merge/types.ts';
import { groupBy } from '@shared/model/group-by.ts';
import { OwnDownloadMenu } from '@/files/own-download-menu.tsx';
import { graphql } from '@/graphql/generated/index.ts';
import { describeRate, formatCost, formatCount, formatNumber, formatRate } from '@/shell/format.ts';
import { Empty, Loaded } from '@/shell/states.tsx';
import { useViewer } from '@/shell/viewer.tsx';
import { FindBox } from './grid/find-box.tsx';
import { Grid } from './grid/grid.tsx';
import type { GridCell, GridColumn } from './grid/model.ts';
import { useGrid } from './grid/use-grid.ts';
import type { RequestSummary } from './request-summary.ts';
import classes from './requests.module.css';

const STANDING = graphql(`
  query RequestStanding($id: ID!) {
    request(id: $id) {
      id
      standing
    }
  }
`);

type Flight = RequestSummary['flights'][number];
type RateColumn = GridColumn & { cellOf: (line: LineStanding) => GridCell };

const VERDICT_CELLS: Record<LineVerdict, GridCell> = {
  'flies-as-asked': { text: 'As asked' },
  'flies-otherwise': { text: 'Otherwise', tone: 'warning' },
  'does-not-fly': { text: 'No', tone: 'warning' },
  'not-planned': { text: 'Not planned yet', tone: 'muted' },
};

function verdictCell({ verdict, status, flights }: LineStanding): GridCell {
  if (status === 'excluded' && flights.length === 0) return { text: 'Left out', tone: 'warning' };
  return verdict === 'does-not-fly' && flights.length > 0
    ? { text: 'Not on every map', tone: 'warning' }
    : VERDICT_CELLS[verdict];
}

function flyingCell(line: LineStanding, flight: Flight): GridCell {
  const flown = line.flights.find(({ mapId }) => mapId === flight.mapId);
  if (line.notOwedBy?.includes(flight.mapId)) return { text: 'On another flight', tone: 'muted' };
  if (!flown && line.verdict !== 'does-not-fly') return { text: 'On another map', tone: 'muted' };
  if (!flown) return { text: 'Does not fly', tone: 'changed' };
  const text = formatRate(flown.rate);
  return flown.differences ? { text, tone: 'changed', note: flown.differences.join(' ') } : { text };
}

function remarksOn({ name, changes, flights, verdict }: LineStanding): string {
  if (changes.length > 0) return changes.map(({ message, reason }) => `${message} ${reason}`).join(' ');
  const differences = new Set(flights.flatMap((flight) => flight.differences ?? []));
  if (differences.size > 0) return [...differences].join(' ');
  if (verdict === 'does-not-fly') return 'The approved plan does not carry it. A new plan is needed.';
  const otherName = flights.find((flight) => flight.name !== name)?.name;
  return otherName ? `Recorded as ${otherName}.` : '';
}

function remarksCell(line: LineStanding): GridCell {
  const text = remarksOn(line);
  return { text, note: text || undefined };
}

function columnsFor(flights: Flight[]): RateColumn[] {
  const rateColumn = { width: '104px', numeric: true };
  return [
    { title: 'Parameter', width: 'minmax(170px, 1fr)', cellOf: ({ name }) => ({ text: name }) },
    {
      ...rateColumn,
      title: 'Asked for',
      cellOf: (line) => ({ text: describeRate(line) }),
    },
    {
      title: 'Cost',
      width: '96px',
      numeric: true,
      cellOf: (line) => ({ text: formatCost(bitsPerSecondOf([line])) }),
    },
    { title: 'Flies', width: '110px', cellOf: verdictCell },
    ...flights.map((flight) => ({
      ...rateColumn,
      title: flights.length > 1 ? `On ${flight.mapName}` : 'Will fly at',
      cellOf: (line: LineStanding) => flyingCell(line, flight),
    })),
    { title: 'Remarks', width: 'minmax(240px, 2.5fr)', cellOf: remarksCell },
  ];
}

function needsAttention({ changes, verdict }: LineStanding): boolean {
  return changes.length > 0 || verdict === 'flies-otherwise' || verdict === 'does-not-fly';
}

function describe(lines: LineStanding[], flagged: number, flights: Flight[]): string {
  const all = formatCount(lines.length, 'parameter');
  if (flights.length === 0)
    return flagged === 0
      ? `${all} accepted.`
      : `${all} accepted; the engineer changed or left out ${formatNumber(flagged)}.`;
  const look = `Look at the first ${formatNumber(flagged)} of ${all}.`;
  if (flights.some(({ ready }) => !ready))
    return `The approved plan is no longer fit to fly, so these rates may change. ${flagged > 0 ? look : ''}`;
  if (flagged === 0)
    return `${lines.length === 1 ? 'It' : `All ${all}`} will fly at the rate asked for, or faster.`;
  return `${look}${flagged < lines.length ? ' The rest will fly as asked, or faster.' : ''}`;
}

function RateTable({ lines, flights }: { lines: LineStanding[]; flights: Flight[] }): ReactElement {
  const isCustomer = Boolean(useViewer().customer);
  const { flagged, shown } = useMemo(() => {
    const groups = groupBy(lines, needsAttention);
    const [first = [], rest = []] = [groups.get(true), groups.get(false)];
    return { flagged: first.length, shown: [...first, ...rest] };
  }, [lines]);
  const columns = columnsFor(flights);
  const grid = useGrid({
    columns,
    rowCount: shown.length,
    cellAt: ({ row, column }) => columns[column]!.cellOf(shown[row]!),
  });
  return (
    <div className={classes.pane}>
      <div className={classes.toolbar}>
        <Text size="sm" mr="auto">
          {describe(lines, flagged, flights)}
        </Text>
        {isCustomer &&
          flights.map(({ versionId, mapName }) => (
            <OwnDownloadMenu
              key={versionId}
              versionId={versionId}
              mapName={flights.length > 1 ? mapName : undefined}
            />
          ))}
        <FindBox grid={grid} />
      </div>
      <Grid label="Flying rates" grid={grid} />
    </div>
  );
}

/** What has become of each accepted line: the engineer's changes, and the rate that it will fly at. */
export function FlyingRates({ request }: { request: RequestSummary }): ReactElement {
  const query = useQuery(STANDING, { variables: { id: request.id }, skip: !request.acceptedRevision });
  if (!request.acceptedRevision) {
    return (
      <Empty title="No rates yet">
        Once an engineer has accepted the request, this shows what becomes of each parameter, and the rate
        that it will fly at.
      </Empty>
    );
  }
  return (
    <Loaded query={query}>
      {(data) => <RateTable lines={data.request?.standing ?? []} flights={request.flights} />}
    </Loaded>
  );
}
