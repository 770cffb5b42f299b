import { formatDay } from '@/shell/format.ts';
import { TextLink } from '@/shell/text-link.tsx';
import { useQuery } from '@apollo/client/react';
import { usePathname } from 'next/navigation';
import type { ReactElement, ReactNode } from 'react';
import type { MissionQuery } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { LinkTabs } from '@/shell/link-tabs.tsx';
import { Page } from '@/shell/page.tsx';
import { StateBadge } from '@/shell/state-badge.tsx';
import { Loaded, NotFound } from '@/shell/states.tsx';
import { MissionMenu } from './mission-menu.tsx';

const MISSION = graphql(`
  query Mission($missionId: ID!) {
    mission(id: $missionId) {
      id
      name
      description
      state
      vehicle {
        id
        name
      }
      flightDate
      requestsDue
      nextStep {
        ...TaskParts
      }
      can {
        archive {
          ...Allowed
        }
        close {
          ...Allowed
        }
        copy {
          ...Allowed
        }
        createMap {
          ...Allowed
        }
        createRequest {
          ...Allowed
        }
        decide {
          ...Allowed
        }
        edit {
          ...Allowed
        }
        reopen {
          ...Allowed
        }
        unarchive {
          ...Allowed
        }
      }
      planning {
        id
        editNumber
        options
        settings
        profile {
          ...Picked
        }
        customers {
          id
          name
        }
        yetToSubmit {
          id
        }
        maps {
          carriesAll
          id
          name
        }
        merge {
          conflictCount
          ...Demand
        }
      }
    }
  }
`);

export type Mission = NonNullable<MissionQuery['mission']>;
export type Planning = NonNullable<Mission['planning']>;

/** Empty if the mission has no dates. */
export function describeDates({ flightDate, requestsDue }: Mission): string {
  const due = requestsDue && `Requests are due on ${formatDay(requestsDue)}.`;
  return [due, flightDate && `The flight is on ${formatDay(flightDate)}.`].filter(Boolean).join(' ');
}

interface MissionPageProps {
  missionId: string;
  forStaff: (mission: Mission, planning: Planning) => ReactNode;
  /** Without it, the page does not exist for customers. */
  forCustomer?: (mission: Mission) => ReactNode;
}

/** What all pages of a mission share: its heading, its actions and the tabs between them. */
export function MissionPage({ missionId, forStaff, forCustomer }: MissionPageProps): ReactElement {
  const query = useQuery(MISSION, { variables: { missionId } });
  return (
    <Loaded query={query}>
      {({ mission }) => {
        if (!mission) return <NotFound what="mission" />;
        const { name, description, state, planning } = mission;
        if (!planning && !forCustomer) return <NotFound what="page" />;
        return (
          <Page
            title={name}
            crumbs={[{ label: 'Missions', href: '/missions' }]}
            badges={<StateBadge state={state} />}
            description={
              <>
                {mission.vehicle && (
                  <TextLink href={`/vehicles/${mission.vehicle.id}`}>{mission.vehicle.name}</TextLink>
                )}
                {mission.vehicle && description && ' · '}
                {description}
                {!planning && <div>{describeDates(mission)}</div>}
              </>
            }
            actions={planning && <MissionMenu mission={mission} />}
          >
            {planning && <MissionTabs planning={planning} />}
            {planning ? forStaff(mission, planning) : forCustomer?.(mission)}
          </Page>
        );
      }}
    </Loaded>
  );
}

function MissionTabs({ planning: { id, merge } }: { planning: Planning }): ReactElement {
  const path = usePathname();
  const tabs = [
    { label: 'Overview', href: `/missions/${id}` },
    { label: 'Merge', href: `/missions/${id}/merge`, count: merge.conflictCount },
    { label: 'Settings', href: `/missions/${id}/settings` },
  ];
  return <LinkTabs label="Mission" tabs={tabs.map((tab) => ({ ...tab, current: tab.href === path }))} />;
}
