import { Ctx, ID, Resolver } from 'type-graphql';
import type { Context } from '../../ground/context/context.ts';
import type { MapVersion } from '../../ground/database/generated/client.ts';
import { arg, idArg, mutation, optionalArg } from '../../ground/graphql/decorators.ts';
import { VersionResult } from '../maps/version-types.ts';
import { reviewVersion } from './service.ts';

@Resolver()
export class ReviewResolver {
  @mutation(
    'version.review',
    () => VersionResult,
    'Puts a draft forward for review. Its `fitness` says what the reviewer will see.',
  )
  submitVersion(
    @Ctx() context: Context,
    @idArg('version') id: string,
    @optionalArg('note', () => String, 'For the reviewer.') note: string | null,
    @optionalArg(
      'reviewerId',
      () => ID,
      'The engineer to ask. It then waits in their inbox alone, though any other may review it.',
    )
    reviewerId: string | null,
  ): Promise<MapVersion> {
    return reviewVersion(context, id, 'submit', { note, reviewerId });
  }

  @mutation('version.review', () => VersionResult, 'Takes a version out of review, back to draft.')
  withdrawVersion(@Ctx() context: Context, @idArg('version') id: string): Promise<MapVersion> {
    return reviewVersion(context, id, 'withdraw');
  }

  @mutation(
    'version.review',
    () => VersionResult,
    "Judges another engineer's version again, against the accepted requests and the settings as they are " +
      'now, and approves it. The version that was approved before is superseded.',
  )
  approveVersion(
    @Ctx() context: Context,
    @idArg('version') id: string,
    @optionalArg('contentHash', () => String, "If given, it must be the version's.")
    contentHash: string | null,
    @optionalArg('note', () => String, 'For the record.') note: string | null,
    @optionalArg(
      'acceptDepartures',
      () => [String],
      "The `setting` of each departure among the version's findings.",
    )
    acceptDepartures: string[] | null,
    @optionalArg(
      'departuresHash',
      () => String,
      'From the `fitness` that the reviewer read. If given, the departures must not have changed since.',
    )
    departuresHash: string | null,
  ): Promise<MapVersion> {
    return reviewVersion(context, id, 'approve', { note, contentHash, acceptDepartures, departuresHash });
  }

  @mutation('version.review', () => VersionResult, "Turns down another engineer's version, for good.")
  rejectVersion(
    @Ctx() context: Context,
    @idArg('version') id: string,
    @arg('reason', () => String, 'For the author.') reason: string,
  ): Promise<MapVersion> {
    return reviewVersion(context, id, 'reject', { note: reason });
  }
}
