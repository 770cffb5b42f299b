import { Ctx, ID, Int, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { field } from '../../ground/graphql/decorators.ts';
import { DateTime } from '../../ground/graphql/scalars.ts';
import { judgementOf } from '../fitness/judgements.ts';
import { reviewsOf } from '../reviews/service.ts';
import type { Flight } from './standing.ts';

@ObjectType('Flight', {
  description: 'What a customer may know of an approved version that carries their request.',
})
export class FlightType {
  @field(() => ID, 'Matches `mapId` in LineStandings.')
  mapId(@Root() { map }: Flight): string {
    return map.id;
  }

  @field(() => String, "The map's name.")
  mapName(@Root() { map }: Flight): string {
    return map.name;
  }

  @field(() => ID, "For downloading the customer's own parameters.")
  versionId(@Root() { version }: Flight): string {
    return version.id;
  }

  @field(() => Int, "The version's number.")
  versionNumber(@Root() { version }: Flight): number {
    return version.number;
  }

  @field(
    () => Boolean,
    'Whether the version is still fit to fly. If not, a new one will replace it. The cause is not told.',
  )
  async ready(@Root() { version }: Flight, @Ctx() context: Context): Promise<boolean> {
    return !(await judgementOf(context, version.id)).verdict.obstacle;
  }

  @field(() => DateTime, 'When it was approved.')
  async approvedAt(@Root() { version }: Flight, @Ctx() context: Context): Promise<Date> {
    return (await reviewsOf(context, version.id)).findLast(({ action }) => action === 'APPROVED')!.createdAt;
  }
}
