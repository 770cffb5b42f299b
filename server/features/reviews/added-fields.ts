import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { MapVersion, Review } from '../../ground/database/generated/client.ts';
import { Permission, type ActionsOn } from '../../ground/graphql/actions.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { FaultType } from '../../ground/graphql/results.ts';
import type { VersionFault } from '../../ground/policy/refusal.ts';
import { MAX_FAULTS } from '../maps/verify.ts';
import { VersionActions, VersionType } from '../maps/version-types.ts';
import { permissionToReview, uncovered } from './actions.ts';
import { reviewsOf } from './service.ts';
import { ReviewType } from './types.ts';

@Resolver(() => VersionType)
export class VersionReviews {
  @addedField(
    () => [FaultType],
    'How it fails the accepted requests as they are now, 100 at most. Any bars approval.',
    { costly: true },
  )
  async coverageFaults(@Root() version: MapVersion, @Ctx() context: Context): Promise<VersionFault[]> {
    return (await uncovered(context, version)).slice(0, MAX_FAULTS);
  }

  @addedField(() => [ReviewType], 'Its approval record, oldest first.')
  reviews(@Root() { id }: MapVersion, @Ctx() context: Context): Promise<Review[]> {
    return reviewsOf(context, id);
  }
}

@Resolver(() => VersionActions)
export class VersionReviewActions {
  @addedField(() => Permission, '`submitVersion`.')
  submit(@Root() { row }: ActionsOn<MapVersion>, @Ctx() context: Context): Promise<Permission> {
    return permissionToReview(context, row, 'submit');
  }

  @addedField(() => Permission, '`withdrawVersion`.')
  withdraw(@Root() { row }: ActionsOn<MapVersion>, @Ctx() context: Context): Promise<Permission> {
    return permissionToReview(context, row, 'withdraw');
  }

  @addedField(() => Permission, '`approveVersion`.')
  approve(@Root() { row }: ActionsOn<MapVersion>, @Ctx() context: Context): Promise<Permission> {
    return permissionToReview(context, row, 'approve');
  }

  @addedField(() => Permission, '`rejectVersion`.')
  reject(@Root() { row }: ActionsOn<MapVersion>, @Ctx() context: Context): Promise<Permission> {
    return permissionToReview(context, row, 'reject');
  }
}
