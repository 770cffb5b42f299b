import { Ctx, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { Mission, ParameterRequest } from '../../ground/database/generated/client.ts';
import { containing } from '../../ground/database/search.ts';
import { field } from '../../ground/graphql/decorators.ts';
import { pageType } from '../../ground/graphql/pages.ts';
import { signedIn } from '../../ground/policy/permissions.ts';
import { requestsVisibleTo } from '../../ground/policy/visibility.ts';
import { missionById, missionPage } from '../missions/loaders.ts';
import { MissionType } from '../missions/types.ts';
import { RequestType } from '../requests/types.ts';
import type { Flight } from '../standing/standing.ts';
import { FlightType } from '../standing/types.ts';
import {
  asksOf,
  flightsOfUse,
  type ParameterAsk,
  type ParameterFlight,
  type ParameterUse,
} from './history.ts';
import { namesContaining } from './names.ts';

export interface Search {
  text: string;
  /** 0 where there is nothing to look for. */
  most: number;
}

@ObjectType('SearchResults', { description: 'What holds a text, of all that the caller may see.' })
export class SearchResultsType {
  @field(() => [MissionType], 'By name, archived ones included. Newest first.')
  async missions(@Root() { text, most }: Search, @Ctx() context: Context): Promise<Mission[]> {
    const page = await missionPage(
      context,
      { search: text, states: ['OPEN', 'CLOSED', 'ARCHIVED'] },
      { first: most },
    );
    return page.nodes;
  }

  @field(() => [RequestType], "By title, or by their customer's name. Newest first.")
  requests(@Root() { text, most }: Search, @Ctx() context: Context): Promise<ParameterRequest[]> {
    const OR = [{ title: containing(text) }, { customer: { name: containing(text) } }];
    return context.database.parameterRequest.findMany({
      where: { ...requestsVisibleTo(signedIn(context)), OR },
      orderBy: { id: 'desc' },
      take: most,
    });
  }

  @field(
    () => [String],
    'Names in submitted requests and approved versions, for `parameterHistory`. The closest come first.',
  )
  async parameters(@Root() { text, most }: Search, @Ctx() context: Context): Promise<string[]> {
    return most > 0 ? namesContaining(context, text, most) : [];
  }
}

@ObjectType('ParameterAsk', { description: "A request's line for a parameter." })
class ParameterAskType {
  @field(() => RequestType, 'The request.')
  request!: ParameterRequest;

  @field(() => String, 'The rate that it asks for, in hertz, as exact text.')
  rate!: string;

  @field(() => Boolean, 'False if the line is only in a revision that has not been accepted.')
  accepted!: boolean;
}

@ObjectType('ParameterFlight', { description: 'How an approved version carries a parameter.' })
class ParameterFlightType {
  @field(() => FlightType, 'The version.')
  flight!: Flight;

  @field(() => String, 'The name that the ground station knows it by.')
  name!: string;

  @field(() => String, 'The rate that it is sent at, in hertz, as exact text.')
  rate!: string;
}

@ObjectType('ParameterUse', { description: 'One parameter in one mission.' })
class ParameterUseType {
  @field(() => MissionType, 'The mission.')
  mission(@Root() { id }: ParameterUse, @Ctx() context: Context): Promise<Mission> {
    return missionById(context, id);
  }

  @field(() => [ParameterAskType], 'Who asks for it. A customer gets only their own requests.')
  asks(@Root() use: ParameterUse, @Ctx() context: Context): Promise<ParameterAsk[]> {
    return asksOf(context, use);
  }

  @field(() => [ParameterFlightType], 'One for each map whose approved version carries it.')
  flights(@Root() use: ParameterUse, @Ctx() context: Context): Promise<ParameterFlight[]> {
    return flightsOfUse(context, use);
  }
}

export const ParameterUsePage = pageType('ParameterUse', () => ParameterUseType);
