import { Ctx, ID, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { mutation, optionalArg } from '../../ground/graphql/decorators.ts';
import { DateTime } from '../../ground/graphql/scalars.ts';
import { markRead } from './read-marks.ts';
import { MarkedNewsResult } from './types.ts';

@Resolver()
export class NewsResolver {
  @mutation(
    'news.manage',
    () => MarkedNewsResult,
    "Takes news out of the caller's inbox. Tasks stay until they are done.",
  )
  async markNewsRead(
    @Ctx() context: Context,
    @optionalArg('ids', () => [ID], 'Of nodes of `inbox`. By default, all the news.') ids: string[] | null,
    @optionalArg(
      'until',
      () => DateTime,
      'Leaves unread what happened later. Pass the latest `since` that was seen.',
    )
    until: Date | null,
  ): Promise<{ count: number }> {
    return { count: await markRead(context, ids, until) };
  }
}
