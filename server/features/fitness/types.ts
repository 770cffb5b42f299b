import { Ctx, ID, Int, ObjectType, Root } from 'type-graphql';
import { FINDING_KINDS, MENDS, type Finding } from '../../../shared/fitness/finding.ts';
import type { Context } from '../../ground/context/context.ts';
import type { MapVersion } from '../../ground/database/generated/client.ts';
import { costlyField, enumType, field, optionalField } from '../../ground/graphql/decorators.ts';
import { loadContentText } from '../maps/content.ts';
import { mapById } from '../maps/loaders.ts';
import { missionById } from '../missions/loaders.ts';
import { departuresHashOf } from './departures.ts';
import { remarksOnContent, settingsOf } from './judge.ts';

const FindingKindEnum = enumType('FindingKind', 'What sort of thing was found.', FINDING_KINDS);
const MendEnum = enumType('Mend', 'What would mend a finding.', MENDS);

@ObjectType('Finding', {
  description: 'One thing that stands between a version, or a mission, and a flight.',
})
class FindingType {
  @field(() => FindingKindEnum, 'What sort of thing it is.')
  kind!: string;

  @field(
    () => String,
    'The cause, for programs, such as "missing", "too-slow", "meaning" or "request-on-no-map".',
  )
  code!: string;

  @field(() => String, 'The cause, in a sentence.')
  message!: string;

  @field(() => MendEnum, 'What would mend it.')
  mend!: string;

  @field(() => String, 'The same in a sentence.')
  advice(@Root() { mend }: Finding): string {
    return MENDS[mend];
  }

  @optionalField(() => String, 'The parameter at fault, if it is one.')
  parameter?: string;

  @optionalField(
    () => String,
    'The setting that is broken, as in SolveOptions. `approveVersion` accepts a departure by this name.',
  )
  setting?: string;

  @optionalField(() => Boolean, "For a departure: whether the version's approval accepted it.")
  accepted?: boolean;

  @optionalField(() => ID, "For a mission's finding: the request that it is about.")
  requestId?: string;

  @optionalField(() => ID, "For a mission's finding: the map that it is about.")
  mapId?: string;

  @optionalField(() => ID, "For a mission's finding: the version that it is about.")
  versionId?: string;
}

export interface Fitness {
  fit: boolean;
  ready: boolean;
  approvable: boolean | null;
  findings: Finding[];
  findingCount: number;
  /** Absent for a mission. */
  version?: MapVersion;
}

@ObjectType('Fitness', { description: 'Whether a version, or a mission, is fit to fly as things are now.' })
export class FitnessType {
  @field(() => Boolean, 'Whether nothing is found but departures that were accepted. A draft can be fit.')
  fit!: boolean;

  @field(
    () => Boolean,
    'Whether it may fly: a version that is fit and approved, or a mission with every accepted request on one.',
  )
  ready!: boolean;

  @optionalField(
    () => Boolean,
    'Whether nothing is found but departures, which a reviewer may accept. Null for a mission.',
  )
  approvable?: boolean;

  @field(() => [FindingType], 'Every finding about a setting, and the first 100 of the others.')
  findings!: Finding[];

  @field(() => Int, 'How many there are in all.')
  findingCount!: number;

  @optionalField(
    () => String,
    'Stands for the departures as they are now. Pass it to `approveVersion` to accept just these. Null for a mission.',
  )
  departuresHash(@Root() { version, findings }: Fitness): string | null {
    return version ? departuresHashOf(findings) : null;
  }

  @costlyField(
    () => [String],
    "What a version's reviewer should know though it bars nothing, such as a raised IRIG class.",
  )
  async remarks(@Root() { version }: Fitness, @Ctx() context: Context): Promise<string[]> {
    if (!version) return [];
    const map = await mapById(context, version.mapId);
    const mission = await missionById(context, map.missionId);
    return remarksOnContent(await loadContentText(context, version), settingsOf({ mission, map }));
  }
}
