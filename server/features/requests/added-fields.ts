import { Args, Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission, ParameterRequest } from '../../ground/database/generated/client.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { oldestFirst } from '../../ground/graphql/page-slice.ts';
import { PageArgs, pageOf, type Page } from '../../ground/graphql/pages.ts';
import { MissionType } from '../missions/types.ts';
import { requestsOf } from './loaders.ts';
import { RequestPage } from './types.ts';

@Resolver(() => MissionType)
export class MissionRequests {
  @addedField(() => RequestPage, 'Oldest first. A customer gets only their own.')
  async requests(
    @Root() { id }: Mission,
    @Ctx() context: Context,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<Page<ParameterRequest>> {
    return pageOf(await requestsOf(context, id), page, oldestFirst);
  }
}
