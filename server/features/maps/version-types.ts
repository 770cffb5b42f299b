import { Ctx, ID, Int, ObjectType, Root } from 'type-graphql';
import type { BitUsage } from '../../../shared/analysis/bit-usage.ts';
import type { CustomerDemand } from '../../../shared/merge/demand.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';
import type { Parameter } from '../../../shared/model/parameter.ts';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type {
  Map as MapRow,
  MapVersion,
  User,
  VersionOrigin,
  VersionState,
} from '../../ground/database/generated/client.ts';
import { layoutTextByHash, listTextByHash } from '../../ground/documents/documents.ts';
import type { JsonText } from '../../ground/documents/json-text.ts';
import { actionsType, permissionTo, type Actions, type ActionsOn } from '../../ground/graphql/actions.ts';
import { costlyField, enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { resultType } from '../../ground/graphql/results.ts';
import {
  DataCycleMapScalar,
  DateTime,
  MergedParametersScalar,
  SolveOptionsScalar,
} from '../../ground/graphql/scalars.ts';
import { PersonType } from '../accounts/types.ts';
import { userById } from '../accounts/users.ts';
import { CustomerDemandType } from '../merging/types.ts';
import { missionById } from '../missions/loaders.ts';
import { archivedRefusal } from '../missions/rules.ts';
import { loadContentText } from './content.ts';
import { BitUsageType, FrameType } from './figure-types.ts';
import { bitUsageOf } from './jobs.ts';
import { mapById, versionById, versionHeadsOf } from './loaders.ts';
import { putAwayRefusal } from './put-away.ts';
import { summaryOf, type Frame } from './summary.ts';
import { MapType } from './types.ts';

const VersionStateEnum = enumType<VersionState>('VersionState', 'Where a version stands in review.', {
  DRAFT: 'Not submitted for review.',
  IN_REVIEW: 'Waiting for another engineer.',
  APPROVED: 'The one to fly, for as long as its `fitness` says so. A map has at most one.',
  REJECTED: 'Turned down, with a reason.',
  SUPERSEDED: 'Approved once, and since replaced.',
});

const VersionOriginEnum = enumType<VersionOrigin>('VersionOrigin', 'How a version came to be.', {
  SOLVED: 'By a run.',
  EDITED: 'By moving parameters in its parent, or by reissuing it.',
  IMPORTED: 'From a TMATS file, as a baseline.',
  RESTORED: "With its parent's content.",
  COPIED: 'With its mission, from the approved version of another.',
});

const VERSION_ACTIONS = {
  edit: '`saveEditedVersion`.',
  restore: '`restoreVersion` and `reissueVersion`.',
  putAway: '`putAwayVersion`.',
  comment: '`addComment`.',
};

export const VersionActions = actionsType('MapVersion', VERSION_ACTIONS);

@ObjectType('MapVersion', { description: 'A verified map with its input. Only its state ever changes.' })
export class VersionType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => Int, 'Counts from 1 within the map.')
  number!: number;

  @field(() => VersionStateEnum, 'Where it stands in review.')
  state!: VersionState;

  @field(() => Boolean, 'Whether it is kept out of the way. Submitting it brings it back.')
  async putAway(@Root() { id, mapId }: MapVersion, @Ctx() context: Context): Promise<boolean> {
    return (await versionHeadsOf(context, mapId)).some((head) => head.id === id && head.putAway);
  }

  @field(() => VersionOriginEnum, 'How it came to be.')
  origin!: VersionOrigin;

  @field(() => String, "The author's note. It may be empty.")
  note!: string;

  @field(
    () => String,
    'The SHA-256 of the map file with its parameters, as JSON with sorted keys and no spaces.',
  )
  contentHash!: string;

  @field(() => DateTime, 'When it was stored.')
  createdAt!: Date;

  @field(() => PersonType, 'Who solved, edited, imported, restored or copied it.')
  author(@Root() { authorId }: MapVersion, @Ctx() context: Context): Promise<User> {
    return userById(context, authorId);
  }

  @field(() => MapType, 'The map that it is a version of.')
  map(@Root() { mapId }: MapVersion, @Ctx() context: Context): Promise<MapRow> {
    return mapById(context, mapId);
  }

  @optionalField(() => VersionType, 'The version that it was made from.')
  parent(@Root() { parentId }: MapVersion, @Ctx() context: Context): Promise<MapVersion | null> {
    return loadIfSet(versionById, context, parentId);
  }

  @field(() => FrameType, 'Its shape and figures. Cheap, unlike `layout`.')
  frame(@Root() version: MapVersion): Frame {
    return summaryOf(version).frame;
  }

  @field(() => Int, 'How many parameters it carries.')
  parameterCount(@Root() version: MapVersion): number {
    return summaryOf(version).parameterCount;
  }

  @field(() => [CustomerDemandType], "Each customer's share of the useful bits, largest first.")
  demand(@Root() version: MapVersion): CustomerDemand[] {
    return summaryOf(version).demand;
  }

  @costlyField(() => DataCycleMapScalar, 'The whole map file, less its `parameters`.')
  layout(@Root() { contentHash }: MapVersion, @Ctx() context: Context): Promise<JsonText<DataCycleMap>> {
    return layoutTextByHash(context, contentHash);
  }

  @costlyField(() => MergedParametersScalar, 'The frozen input, with who asked for what.')
  parameters(@Root() { inputHash }: MapVersion, @Ctx() context: Context): Promise<JsonText<Parameter[]>> {
    return listTextByHash(context, inputHash);
  }

  @field(() => SolveOptionsScalar, 'The frozen options, pins included.')
  options!: unknown;

  @costlyField(() => BitUsageType, 'Where its bits go.')
  async bitUsage(@Root() version: MapVersion, @Ctx() context: Context): Promise<BitUsage> {
    return bitUsageOf(await loadContentText(context, version));
  }

  @field(() => VersionActions, 'What the caller may do with it.')
  async can(
    @Root() version: MapVersion,
    @Ctx() context: Context,
  ): Promise<Actions<typeof VERSION_ACTIONS> & ActionsOn<MapVersion>> {
    const { missionId } = await mapById(context, version.mapId);
    const archived = archivedRefusal(await missionById(context, missionId));
    const write = permissionTo(context, 'map.write', archived);
    return {
      row: version,
      edit: write,
      restore: write,
      putAway: permissionTo(context, 'map.write', archived ?? putAwayRefusal(version)),
      comment: permissionTo(context, 'comment.write', archived),
    };
  }
}

export const VersionPage = pageType('MapVersion', () => VersionType);
export const VersionResult = resultType('MapVersion', () => VersionType);
