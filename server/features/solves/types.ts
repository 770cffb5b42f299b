import { Ctx, ID, Int, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { loadIfSet } from '../../ground/context/loaders.ts';
import type {
  Map as MapRow,
  MapVersion,
  Mission,
  RunKind,
  RunStatus,
  SolveRun,
  User,
} from '../../ground/database/generated/client.ts';
import { actionsType, permissionTo, type Actions } from '../../ground/graphql/actions.ts';
import { enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { resultType } from '../../ground/graphql/results.ts';
import { DateTime, OptionOverridesScalar, SolveOptionsScalar } from '../../ground/graphql/scalars.ts';
import { PersonType } from '../accounts/types.ts';
import { userById } from '../accounts/users.ts';
import { mapById, versionById, versionHeadsOf } from '../maps/loaders.ts';
import { MapType } from '../maps/types.ts';
import { VersionType } from '../maps/version-types.ts';
import { missionById } from '../missions/loaders.ts';
import { OutcomeType, ProgressType } from './outcome-types.ts';
import { cancelRefusal, outOfDateReason, remedyRefusal } from './rules.ts';

const RunStatusEnum = enumType<RunStatus>('RunStatus', 'How far a run has come.', {
  QUEUED: 'Waiting for a worker.',
  RUNNING: 'A worker has it.',
  SOLVED: 'It found a map.',
  UNSOLVED: 'It ended without a map. Its outcome says why.',
  CANCELLED: 'An engineer stopped it.',
  FAILED: 'It broke down. `failureReason` says how.',
});

const RunKindEnum = enumType<RunKind>('RunKind', 'What a run looks for.', {
  SOLVE: 'A map that carries everything at full rate.',
  FIT: 'A proposal that carries as much as the link holds.',
  SPLIT: 'A proposal that puts whole requests on the fewest flights.',
});

const RUN_ACTIONS = { cancel: '`cancelSolve`.', applyRemedy: '`applyRemedy`.' };
const RunActions = actionsType('SolveRun', RUN_ACTIONS);

async function surroundings(context: Context, run: SolveRun): Promise<[SolveRun, MapRow, Mission]> {
  const map = await mapById(context, run.mapId);
  return [run, map, await missionById(context, map.missionId)];
}

@ObjectType('SolveRun', { description: 'One search for a map, on input that was frozen at its start.' })
export class RunType {
  @field(() => ID, 'Never changes.')
  id!: string;

  @field(() => RunKindEnum, 'What it looks for.')
  kind!: RunKind;

  @field(() => RunStatusEnum, 'How far it has come.')
  status!: RunStatus;

  @field(() => MapType, 'The map that it solves.')
  map(@Root() { mapId }: SolveRun, @Ctx() context: Context): Promise<MapRow> {
    return mapById(context, mapId);
  }

  @field(() => SolveOptionsScalar, 'The options that the solver got.')
  options!: unknown;

  @field(() => OptionOverridesScalar, "Those that were given for this run alone, on top of the map's.")
  overrides!: unknown;

  @field(() => Boolean, 'Whether it stores no version.')
  trial!: boolean;

  @field(() => String, 'The note for its version. It may be empty.')
  note!: string;

  @optionalField(() => VersionType, 'The version that it starts from.')
  parentVersion(@Root() { parentId }: SolveRun, @Ctx() context: Context): Promise<MapVersion | null> {
    return loadIfSet(versionById, context, parentId);
  }

  @field(() => Boolean, "Whether it keeps that version's layout, or an edit of it.")
  keeps(@Root() { keepHash }: SolveRun): boolean {
    return keepHash !== null;
  }

  @field(() => PersonType, 'Who started it.')
  requestedBy(@Root() { requestedById }: SolveRun, @Ctx() context: Context): Promise<User> {
    return userById(context, requestedById);
  }

  @field(() => DateTime, 'When it was queued.')
  createdAt!: Date;

  @optionalField(() => DateTime, 'When a worker took it.')
  startedAt?: Date;

  @optionalField(() => DateTime, 'When it ended.')
  finishedAt?: Date;

  @field(() => Int, 'How often a worker has taken it. Above 1, a worker was lost.')
  attempts!: number;

  @optionalField(() => ProgressType, 'The best so far.')
  progress?: unknown;

  @optionalField(() => OutcomeType, 'Set when it is SOLVED or UNSOLVED.')
  outcome?: unknown;

  @optionalField(() => String, 'Set when it has FAILED.')
  failureReason?: string;

  @optionalField(() => VersionType, 'The draft that it stored.')
  async version(@Root() run: SolveRun, @Ctx() context: Context): Promise<MapVersion | null> {
    if (run.status !== 'SOLVED') return null;
    const heads = await versionHeadsOf(context, run.mapId);
    return loadIfSet(versionById, context, heads.find(({ runId }) => runId === run.id)?.id);
  }

  @field(() => Boolean, "Whether the map's merged list or settings have changed since it started.")
  async outOfDate(@Root() run: SolveRun, @Ctx() context: Context): Promise<boolean> {
    return outOfDateReason(...(await surroundings(context, run))) !== undefined;
  }

  @optionalField(() => String, 'Which of them, in words.')
  async outOfDateReason(@Root() run: SolveRun, @Ctx() context: Context): Promise<string | undefined> {
    return outOfDateReason(...(await surroundings(context, run)));
  }

  @field(() => RunActions, 'What the caller may do with it.')
  async can(@Root() run: SolveRun, @Ctx() context: Context): Promise<Actions<typeof RUN_ACTIONS>> {
    return {
      cancel: permissionTo(context, 'map.write', cancelRefusal(run)),
      applyRemedy: permissionTo(context, 'map.write', remedyRefusal(...(await surroundings(context, run)))),
    };
  }
}

export const RunPage = pageType('SolveRun', () => RunType);
export const RunResult = resultType('SolveRun', () => RunType);
