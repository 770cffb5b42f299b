import { Args, Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { MapVersion, ParameterRequest } from '../../ground/database/generated/client.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { PageArgs, pageOf, type Page } from '../../ground/graphql/pages.ts';
import { VersionType } from '../maps/version-types.ts';
import { RequestType } from '../requests/types.ts';
import type { TimelineEvent } from './events.ts';
import { latestFirst, requestTimeline, versionTimeline } from './service.ts';
import { TimelineEventPage } from './types.ts';

@Resolver(() => RequestType)
export class RequestTimeline {
  @addedField(
    () => TimelineEventPage,
    'Its revisions, their answers, the decisions on its lines and its comments, newest first.',
  )
  async timeline(
    @Root() request: ParameterRequest,
    @Ctx() context: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<TimelineEvent>> {
    return pageOf(await requestTimeline(context, request), args, latestFirst);
  }
}

@Resolver(() => VersionType)
export class VersionTimeline {
  @addedField(() => TimelineEventPage, 'All that has happened to it, with its comments, newest first.')
  async timeline(
    @Root() { id }: MapVersion,
    @Ctx() context: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<TimelineEvent>> {
    return pageOf(await versionTimeline(context, id), args, latestFirst);
  }
}
