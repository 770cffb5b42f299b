import { Ctx, Float, ID, Int, ObjectType, Root } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { User } from '../../ground/database/generated/client.ts';
import { field } from '../../ground/graphql/decorators.ts';
import { DateTime } from '../../ground/graphql/scalars.ts';
import { PersonType } from '../accounts/types.ts';
import { userById } from '../accounts/users.ts';
import type { ListedCheck } from './service.ts';

@ObjectType('RecordingCheck', {
  description:
    'What the server found in a Chapter 10 recording, against a version. The recording is not kept.',
})
export class RecordingCheckType {
  @field(() => ID, 'The whole report is at `/files/recording-checks/ID`.')
  id!: string;

  @field(() => String, 'As its sender gave it.')
  fileName!: string;

  @field(() => String, 'The SHA-256 of the bytes that the server read, in hexadecimal.')
  fileHash!: string;

  @field(() => Float, 'How many bytes that was.')
  fileBytes!: number;

  @field(() => Boolean, 'No channel that was checked has a fault.')
  passed!: boolean;

  @field(() => Int, 'The faults that the report lists.')
  faultCount!: number;

  @field(() => Float, 'The minor frames found, in all the channels that were checked.')
  minorFrames!: number;

  @field(() => PersonType, 'Who sent the recording.')
  author(@Root() { authorId }: ListedCheck, @Ctx() context: Context): Promise<User> {
    return userById(context, authorId);
  }

  @field(() => DateTime, 'When the check ended.')
  createdAt!: Date;
}
