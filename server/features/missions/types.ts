import { Ctx, ID, Int, ObjectType, Root } from 'type-graphql';
import type { SolveOptions } from '../../../shared/model/options.ts';
import type { Context } from '../../ground/context/context.ts';
import type { Customer, Mission, MissionState } from '../../ground/database/generated/client.ts';
import { actionsType, permissionTo, type Actions, type Permission } from '../../ground/graphql/actions.ts';
import { enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { resultType } from '../../ground/graphql/results.ts';
import { DateTime, OptionOverridesScalar, SolveOptionsScalar } from '../../ground/graphql/scalars.ts';
import { denial, signedIn } from '../../ground/policy/permissions.ts';
import { customersByName } from '../customers/service.ts';
import { CustomerType } from '../customers/types.ts';
import { invitationsOf } from './loaders.ts';
import { archivedRefusal, closedRefusal, missionTransitionRefusal, type MissionTransition } from './rules.ts';
import { effectiveOptions } from './settings.ts';

export const MissionStateEnum = enumType<MissionState>('MissionState', 'How far a mission has come.', {
  OPEN: 'Customers may submit requests.',
  CLOSED: 'No request may be made or changed. Planning goes on.',
  ARCHIVED: 'Nothing in it may change.',
});

const MISSION_ACTIONS = {
  edit: '`updateMission`, `inviteCustomer` and `removeCustomer`.',
  close: '`closeMission`.',
  reopen: '`reopenMission`.',
  archive: '`archiveMission`.',
  unarchive: '`unarchiveMission`.',
  copy: '`copyMission`.',
  createRequest: '`createRequest`, and `copyRequest` into this mission.',
  createMap: '`createMap`.',
  decide: '`excludeLine`, `changeLineRate`, `settleConflicts` and `undoDecision`.',
};
const MissionActions = actionsType('Mission', MISSION_ACTIONS);

@ObjectType('MissionPlanning', { description: 'The side of a mission that only staff see.' })
export class MissionPlanningType {
  @field(() => ID, "The mission's id.")
  id!: string;

  @field(() => Int, 'Pass it to `updateMission` as `baseEdit`.')
  editNumber!: number;

  @field(() => OptionOverridesScalar, 'The options that the mission sets for all its maps.')
  settings!: unknown;

  @field(() => SolveOptionsScalar, 'The settings, with the link profile and the defaults beneath them.')
  options(@Root() mission: Mission): SolveOptions {
    return effectiveOptions(mission);
  }

  @field(() => [CustomerType], 'The invited customers, by name.')
  async customers(@Root() { id }: Mission, @Ctx() context: Context): Promise<Customer[]> {
    const invited = await invitationsOf(context, id);
    return customersByName(
      context,
      invited.map(({ customerId }) => customerId),
    );
  }
}

@ObjectType('Mission', { description: 'A flight or test that customers want measurements from.' })
export class MissionType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => String, 'Invited customers see it.')
  name!: string;

  @field(() => String, 'Invited customers see it. It may be empty.')
  description!: string;

  @field(() => MissionStateEnum, 'How far it has come.')
  state!: MissionState;

  @field(() => DateTime, 'When it was created.')
  createdAt!: Date;

  @field(() => Int, 'The word length, for reading a list whose sizes are in words.')
  wordBits(@Root() mission: Mission): number {
    return effectiveOptions(mission).wordBits;
  }

  @optionalField(() => MissionPlanningType, 'Null for a customer.')
  planning(@Root() mission: Mission, @Ctx() context: Context): Mission | null {
    return denial(signedIn(context), 'map.read') ? null : mission;
  }

  @field(() => MissionActions, 'What the caller may do with it.')
  can(@Root() mission: Mission, @Ctx() context: Context): Actions<typeof MISSION_ACTIONS> {
    const move = (transition: MissionTransition): Permission =>
      permissionTo(context, 'mission.manage', missionTransitionRefusal(transition, mission));
    return {
      edit: permissionTo(context, 'mission.manage', archivedRefusal(mission)),
      close: move('close'),
      reopen: move('reopen'),
      archive: move('archive'),
      unarchive: move('unarchive'),
      copy: permissionTo(context, 'mission.manage'),
      createRequest: permissionTo(context, 'request.write', closedRefusal(mission)),
      createMap: permissionTo(context, 'map.write', archivedRefusal(mission)),
      decide: permissionTo(context, 'merge.decide', archivedRefusal(mission)),
    };
  }
}

export const MissionPage = pageType('Mission', () => MissionType);
export const MissionResult = resultType('Mission', () => MissionType);
