import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { useWholeList } from '@/graphql/every-page.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { sentenceCase } from '@/shell/format.ts';
import type { Version } from './version-screen.tsx';

const EARLIER_VERSIONS = graphql(`
  query EarlierVersionsToCompare($id: ID!, $after: String) {
    map(id: $id) {
      versions(first: 200, after: $after) {
        ...VersionsToCompare
      }
    }
  }

  fragment VersionsToCompare on MapVersionPage {
    nextCursor
    nodes {
      id
      number
      state
    }
  }
`);

export const NO_COMPARISON = 'none';

type Listed = Version['map']['versions']['nodes'][number] & { mapName?: string };

/** The approved and the latest version of each of the mission's other maps. */
export function versionsOfOtherMaps({ id, mission }: Version['map']): Listed[] {
  const others = mission.planning?.maps.filter((other) => other.id !== id) ?? [];
  return others.flatMap(({ name, approvedVersion, latestVersion }) =>
    [latestVersion, approvedVersion].flatMap((version) => (version ? [{ ...version, mapName: name }] : [])),
  );
}

function labelOf({ mapName, number, state }: Listed): string {
  return `${mapName ? `${mapName}, version` : 'Version'} ${number} (${sentenceCase(state).toLowerCase()})`;
}

interface ComparePickerProps {
  version: Version;
  compared?: { id: string; number?: number };
  onChange: (id: string) => void;
}

export function ComparePicker({
  version: { id, map },
  compared,
  onChange,
}: ComparePickerProps): ReactElement {
  const own = useWholeList(map.versions, async (client, after) => {
    const { data } = await client.query({
      query: EARLIER_VERSIONS,
      variables: { id: map.id, after },
      fetchPolicy: 'no-cache',
    });
    return data?.map?.versions;
  });
  const listed = [...own, ...versionsOfOtherMaps(map)];
  const labels = new Map(listed.map((each) => [each.id, labelOf(each)]));
  // The address may name a version that is not listed.
  if (compared && !labels.has(compared.id)) labels.set(compared.id, `Version ${compared.number ?? '…'}`);
  labels.delete(id);
  return (
    <NativeSelect
      size="xs"
      label="Compare with"
      styles={{
        root: { display: 'flex', alignItems: 'center', gap: 8 },
        input: { maxWidth: 240, textOverflow: 'ellipsis' },
        label: { fontWeight: 400, color: 'var(--mantine-color-dimmed)' },
      }}
      disabled={labels.size === 0}
      data={[
        { value: NO_COMPARISON, label: labels.size > 0 ? 'Nothing' : 'No other version' },
        ...Array.from(labels, ([value, label]) => ({ value, label })),
      ]}
      value={compared?.id ?? NO_COMPARISON}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
