import { Ctx, Resolver, Root } from 'type-graphql';
import type { Finding } from '../../../shared/fitness/finding.ts';
import type { Context } from '../../ground/context/context.ts';
import type { MapVersion, Mission } from '../../ground/database/generated/client.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { FaultType } from '../../ground/graphql/results.ts';
import { denial, signedIn } from '../../ground/policy/permissions.ts';
import { VersionType } from '../maps/version-types.ts';
import { MissionType } from '../missions/types.ts';
import { changesSince, judgementOf } from './judgements.ts';
import { missionFindingsOf } from './progress.ts';
import { FitnessType, type Fitness } from './types.ts';

@Resolver(() => VersionType)
export class VersionFitness {
  @addedField(() => FitnessType, 'Whether it is fit to fly, for the requests and settings as they are now.')
  async fitness(@Root() version: MapVersion, @Ctx() context: Context): Promise<Fitness> {
    const { verdict, findings, findingCount } = await judgementOf(context, version.id);
    const fit = !verdict.obstacle;
    return {
      fit,
      ready: fit && version.state === 'APPROVED',
      approvable: !verdict.bar,
      findings,
      findingCount,
      version,
    };
  }

  @addedField(
    () => Boolean,
    'Whether something that its map depends on has changed since. It may still be fit.',
  )
  async outOfDate(@Root() version: MapVersion, @Ctx() context: Context): Promise<boolean> {
    return (await changesSince(context, version)).length > 0;
  }

  @addedField(() => String, 'What has changed, in words.', { optional: true })
  async outOfDateReason(@Root() version: MapVersion, @Ctx() context: Context): Promise<string | null> {
    return (await changesSince(context, version)).join(' ') || null;
  }

  @addedField(
    () => [FaultType],
    'The findings of `fitness` that are faults, 100 at most. Any bars approval.',
    { costly: true },
  )
  async coverageFaults(@Root() { id }: MapVersion, @Ctx() context: Context): Promise<Finding[]> {
    return (await judgementOf(context, id)).findings.filter(({ kind }) => kind === 'FAULT');
  }
}

@Resolver(() => MissionType)
export class MissionFitness {
  @addedField(
    () => FitnessType,
    'Whether the mission is ready to fly. Null for a customer, who has `standing`.',
    { optional: true },
  )
  async fitness(@Root() { id }: Mission, @Ctx() context: Context): Promise<Fitness | null> {
    if (denial(signedIn(context), 'map.read')) return null;
    const findings = await missionFindingsOf(context, id);
    const ready = findings.length === 0;
    return { fit: ready, ready, approvable: null, findings, findingCount: findings.length };
  }
}
