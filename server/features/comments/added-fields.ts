import { Args, Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type {
  Comment,
  MapVersion,
  Mission,
  ParameterRequest,
  User,
} from '../../ground/database/generated/client.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import type { Page } from '../../ground/graphql/pages.ts';
import { PersonType } from '../accounts/types.ts';
import { VersionType } from '../maps/version-types.ts';
import { MissionPlanningType } from '../missions/types.ts';
import { RequestType } from '../requests/types.ts';
import { readersFor } from './mentions.ts';
import { commentPage } from './service.ts';
import { CommentArgs, CommentPage } from './types.ts';

@Resolver(() => MissionPlanningType)
export class MissionComments {
  @addedField(() => CommentPage, "The comments on all the mission's requests and versions, oldest first.")
  comments(
    @Root() { id }: Mission,
    @Ctx() context: Context,
    @Args(() => CommentArgs) args: CommentArgs,
  ): Promise<Page<Comment>> {
    return commentPage(context, 'missionId', id, args);
  }
}

@Resolver(() => RequestType)
export class RequestComments {
  @addedField(() => CommentPage, 'Oldest first. The customer and all staff see them.')
  comments(
    @Root() { id }: ParameterRequest,
    @Ctx() context: Context,
    @Args(() => CommentArgs) args: CommentArgs,
  ): Promise<Page<Comment>> {
    return commentPage(context, 'requestId', id, args);
  }

  @addedField(
    () => [PersonType],
    "Those whom a comment on it may mention, by name: staff, and its customer's users.",
  )
  readers(@Root() { customerId }: ParameterRequest, @Ctx() context: Context): Promise<User[]> {
    return readersFor(context, customerId);
  }
}

@Resolver(() => VersionType)
export class VersionComments {
  @addedField(() => CommentPage, 'Oldest first. Only staff see them.')
  comments(
    @Root() { id }: MapVersion,
    @Ctx() context: Context,
    @Args(() => CommentArgs) args: CommentArgs,
  ): Promise<Page<Comment>> {
    return commentPage(context, 'versionId', id, args);
  }

  @addedField(
    () => [PersonType],
    'Those who may be mentioned in a comment on it, or asked to review it, by name.',
  )
  readers(@Ctx() context: Context): Promise<User[]> {
    return readersFor(context, '');
  }
}
