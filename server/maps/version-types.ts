import { Args, Ctx, ID, Int, ObjectType, Root } from 'type-graphql';
import { bitUsage, type BitUsage } from '../../shared/analysis/bit-usage.ts';
import type { CustomerDemand } from '../../shared/merge/demand.ts';
import type { DataCycleMap } from '../../shared/model/map.ts';
import type { Parameter } from '../../shared/model/parameter.ts';
import { PersonType } from '../accounts/types.ts';
import { userById } from '../accounts/users.ts';
import { commentPage } from '../comments/service.ts';
import { CommentArgs, CommentPage } from '../comments/types.ts';
import type {
  Comment,
  Map as MapRow,
  MapVersion,
  Review,
  SolveRun,
  User,
  VersionOrigin,
  VersionState,
} from '../database/generated/client.ts';
import type { Context } from '../graphql/context.ts';
import { costlyField, enumType, field, optionalField } from '../graphql/decorators.ts';
import type { JsonText } from '../graphql/json-text.ts';
import { loadIfSet } from '../graphql/loaders.ts';
import { pageType, type Page } from '../graphql/pages.ts';
import { FaultType, resultType } from '../graphql/results.ts';
import {
  DataCycleMapScalar,
  DateTime,
  MergedParametersScalar,
  SolveOptionsScalar,
} from '../graphql/scalars.ts';
import { CustomerDemandType } from '../merging/types.ts';
import type { VersionFault } from '../policy/refusal.ts';
import { uncovered, versionActions, VersionActions } from '../reviews/actions.ts';
import { reviewsOf } from '../reviews/service.ts';
import { ReviewType } from '../reviews/types.ts';
import { runById } from '../solves/loaders.ts';
import { RunType } from '../solves/types.ts';
import { loadContent } from './content.ts';
import { layoutTextByHash, listTextByHash } from './documents.ts';
import { BitUsageType, FrameType } from './figure-types.ts';
import { isOutOfDate, mapById, versionById } from './loaders.ts';
import type { Frame, VersionSummary } from './store-version.ts';
import { MapType } from './types.ts';
import { MAX_FAULTS } from './verify.ts';

const VersionStateEnum = enumType<VersionState>('VersionState', 'Where a version stands in review.', {
  DRAFT: 'Not submitted for review.',
  IN_REVIEW: 'Waiting for another engineer.',
  APPROVED: 'The one to fly. A map has at most one.',
  REJECTED: 'Turned down, with a reason.',
  SUPERSEDED: 'Approved once, and since replaced.',
});

const VersionOriginEnum = enumType<VersionOrigin>('VersionOrigin', 'How a version came to be.', {
  SOLVED: 'By a run.',
  EDITED: 'By moving parameters in its parent.',
  IMPORTED: 'From a TMATS file, as a baseline.',
  RESTORED: "With its parent's content.",
  COPIED: 'With its mission, from the approved version of another.',
});

function summaryOf({ summary }: MapVersion): VersionSummary {
  return summary as unknown as VersionSummary;
}

@ObjectType('MapVersion', { description: 'A verified map with its input. Only its state ever changes.' })
export class VersionType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => Int, 'Counts from 1 within the map.')
  number!: number;

  @field(() => VersionStateEnum, 'Where it stands in review.')
  state!: VersionState;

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

  @optionalField(() => RunType, 'The run that solved it.')
  run(@Root() { runId }: MapVersion, @Ctx() context: Context): Promise<SolveRun | null> {
    return loadIfSet(runById, context, runId);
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
    const { layout, parameters } = await loadContent(context, version);
    return bitUsage(layout, parameters);
  }

  @field(() => Boolean, "Whether the map's merged list has changed since. It may still cover that list.")
  async outOfDate(@Root() version: MapVersion, @Ctx() context: Context): Promise<boolean> {
    return isOutOfDate(version, await mapById(context, version.mapId));
  }

  @costlyField(
    () => [FaultType],
    'How it fails the accepted requests as they are now, 100 at most. Any bars approval.',
  )
  async coverageFaults(@Root() version: MapVersion, @Ctx() context: Context): Promise<VersionFault[]> {
    return (await uncovered(context, version)).slice(0, MAX_FAULTS);
  }

  @field(() => [ReviewType], 'Its approval record, oldest first.')
  reviews(@Root() { id }: MapVersion, @Ctx() context: Context): Promise<Review[]> {
    return reviewsOf(context, id);
  }

  @field(() => CommentPage, 'Oldest first. Only staff see them.')
  comments(
    @Root() { id }: MapVersion,
    @Ctx() context: Context,
    @Args(() => CommentArgs) args: CommentArgs,
  ): Promise<Page<Comment>> {
    return commentPage(context, 'versionId', id, args);
  }

  @field(() => VersionActions, 'What the caller may do with it.')
  can(@Root() version: MapVersion, @Ctx() context: Context): ReturnType<typeof versionActions> {
    return versionActions(context, version);
  }
}

export const VersionPage = pageType('MapVersion', () => VersionType);
export const VersionResult = resultType('MapVersion', () => VersionType);
