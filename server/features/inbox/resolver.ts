import { Args, Ctx, ID, Resolver, Root } from 'type-graphql';
import { changesTopicsOf } from '../../ground/changes/announce.ts';
import type { Context } from '../../ground/context/context.ts';
import { optionalArg, query, subscription } from '../../ground/graphql/decorators.ts';
import { liveValues } from '../../ground/graphql/live.ts';
import { PageArgs, type Page } from '../../ground/graphql/pages.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import { inboxPage, type InboxFilter } from './inbox-page.ts';
import type { Task } from './task.ts';
import { ChangeType, InboxPartEnum, TaskPage } from './types.ts';

/** One act often makes several changes, and each would be sent to every open page. */
const REST_MS = 250;

function watchChanges(context: Context): AsyncIterable<ChangeType> {
  return liveValues(
    context,
    changesTopicsOf(signedIn(context)),
    (event) => ({
      missionId: (event.kind === 'message' && event.payload) || null,
    }),
    { restMs: REST_MS },
  );
}

@Resolver()
export class InboxResolver {
  @query(
    'mission.read',
    () => TaskPage,
    'What waits for the caller, soonest date and most pressing first, and then their unread news, newest first. `changes` says when to ask again.',
  )
  inbox(
    @Ctx() context: Context,
    @Args(() => PageArgs) page: PageArgs,
    @optionalArg('show', () => InboxPartEnum, 'By default, the tasks and the unread news.')
    show: InboxFilter['show'],
    @optionalArg('about', () => ID, 'Only what is about this request, map or version.') about: string | null,
  ): Promise<Page<Task>> {
    return inboxPage(context, { show, about }, page);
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
