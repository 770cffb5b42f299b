import { Args, Ctx, Resolver, Root } from 'type-graphql';
import { changesTopicOf } from '../../ground/changes/announce.ts';
import type { Context } from '../../ground/context/context.ts';
import { query, subscription } from '../../ground/graphql/decorators.ts';
import { liveValues } from '../../ground/graphql/live.ts';
import { PageArgs, pageOf, type Page } from '../../ground/graphql/pages.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import { inboxOf } from './service.ts';
import { taskOrder, type Task } from './task.ts';
import { ChangeType, TaskPage } from './types.ts';

function watchChanges(context: Context): AsyncIterable<ChangeType> {
  return liveValues(context, changesTopicOf(signedIn(context)), (event) => ({
    missionId: (event.kind === 'message' && event.payload) || null,
  }));
}

@Resolver()
export class InboxResolver {
  @query(
    'mission.read',
    () => TaskPage,
    'What waits for the caller, most pressing first. `changes` says when to ask again.',
  )
  async inbox(@Ctx() context: Context, @Args(() => PageArgs) page: PageArgs): Promise<Page<Task>> {
    return pageOf(await inboxOf(context), page, taskOrder);
  }

  @subscription(
    'mission.read',
    () => ChangeType,
    'Fires at once, after a lost connection, and whenever something that the caller can see changes. ' +
      "It does not fire for each autosave or for a run's progress.",
    watchChanges,
  )
  changes(@Root() change: ChangeType): ChangeType {
    return change;
  }
}
