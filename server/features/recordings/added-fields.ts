import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { MapVersion } from '../../ground/database/generated/client.ts';
import { Permission, permissionTo, type ActionsOn } from '../../ground/graphql/actions.ts';
import { addedField } from '../../ground/graphql/decorators.ts';
import { VersionActions, VersionType } from '../maps/version-types.ts';
import { checkRefusal, checksOf, type ListedCheck } from './service.ts';
import { RecordingCheckType } from './types.ts';

@Resolver(() => VersionType)
export class VersionRecordings {
  @addedField(() => [RecordingCheckType], 'The recordings that were checked against it, newest first.')
  recordingChecks(@Root() { id }: MapVersion, @Ctx() context: Context): Promise<ListedCheck[]> {
    return checksOf(context, id);
  }
}

@Resolver(() => VersionActions)
export class VersionRecordingAction {
  @addedField(() => Permission, '`POST /files/versions/ID/recording-checks`.')
  async checkRecording(@Root() { row }: ActionsOn<MapVersion>, @Ctx() context: Context): Promise<Permission> {
    return permissionTo(context, 'map.write', await checkRefusal(context, row));
  }
}
