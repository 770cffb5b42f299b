import { Args, Ctx, Int, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import { arg, optionalArg, query } from '../../ground/graphql/decorators.ts';
import { PageArgs, pageSize, type Page } from '../../ground/graphql/pages.ts';
import { invalidInput } from '../../ground/policy/refusal.ts';
import { parameterHistory, type ParameterUse } from './history.ts';
import { ParameterUsePage, SearchResultsType, type Search } from './types.ts';

/** Each mission on a page of history costs the reading of its lists and layouts. */
const HISTORY_PAGE = { usual: 10, most: 50 };

@Resolver()
export class SearchResolver {
  @query('request.read', () => SearchResultsType, 'Finds missions, requests and parameters.')
  search(
    @arg('text', () => String, 'Any part of a name or title, in any case. A blank finds nothing.')
    text: string,
    @optionalArg('first', () => Int, 'How many of each kind: 50 by default, 500 at most.')
    first: number | null,
  ): Search {
    return { text: text.trim(), most: text.trim() === '' ? 0 : pageSize({ first }) };
  }

  @query(
    'request.read',
    () => ParameterUsePage,
    `The missions that ask for a parameter or carry it, newest first: ${HISTORY_PAGE.usual} by default, ${HISTORY_PAGE.most} at most.`,
  )
  parameterHistory(
    @Ctx() context: Context,
    @arg('name', () => String, 'Exactly as it is spelt.') name: string,
    @Args(() => PageArgs) { first, after }: PageArgs,
  ): Promise<Page<ParameterUse>> {
    if (first && first > HISTORY_PAGE.most)
      throw invalidInput('first', `first must be 0 to ${HISTORY_PAGE.most}.`);
    return parameterHistory(context, name, { first: first ?? HISTORY_PAGE.usual, after });
  }
}
