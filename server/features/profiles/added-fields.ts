import { Resolver, Root } from 'type-graphql';
import type { LinkProfile } from '../../../shared/model/link-profile.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { MapType } from '../maps/types.ts';
import { profileOf, type ProfilePick } from '../missions/picked-profile.ts';
import { MissionPlanningType } from '../missions/types.ts';
import { PickedProfileType } from './types.ts';

type Picked = (LinkProfile & Pick<ProfilePick, 'profileId'>) | null;

function pickedBy(holder: ProfilePick): Picked {
  const profile = profileOf(holder);
  return profile && { ...profile, profileId: holder.profileId };
}

@Resolver(() => MissionPlanningType)
export class MissionProfile {
  @addedField(() => PickedProfileType, 'The link profile of every map that picks none.', { optional: true })
  profile(@Root() mission: ProfilePick): Picked {
    return pickedBy(mission);
  }
}

@Resolver(() => MapType)
export class MapProfile {
  @addedField(() => PickedProfileType, "Its own link profile, in place of the mission's.", { optional: true })
  profile(@Root() map: ProfilePick): Picked {
    return pickedBy(map);
  }
}
