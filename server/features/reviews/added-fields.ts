import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { MapVersion, Review } from '../../ground/database/generated/client.ts';
import { Permission, type ActionsOn } from '../../ground/graphql/actions.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { VersionActions, VersionType } from '../maps/version-types.ts';
import { permissionToReview } from './actions.ts';
import { reviewsOf } from './service.ts';
import { ReviewType } from './types.ts';

@Resolver(() => VersionType)
export class VersionReviews {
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
