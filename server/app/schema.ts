import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchema, type PubSub } from 'type-graphql';
import { AccountResolver } from '../features/accounts/resolver.ts';
import { AuditResolver } from '../features/audit/resolver.ts';
import { MergeUncatalogued } from '../features/catalogues/added-fields.ts';
import { VehicleHistory } from '../features/catalogues/history.ts';
import { CatalogueResolver } from '../features/catalogues/resolver.ts';
import { MissionComments, RequestComments, VersionComments } from '../features/comments/added-fields.ts';
import { CommentResolver } from '../features/comments/resolver.ts';
import { CustomerResolver } from '../features/customers/resolver.ts';
import { MissionDates, MissionLatecomers } from '../features/dates/added-fields.ts';
import { DateResolver } from '../features/dates/resolver.ts';
import { MissionFitness, VersionFitness } from '../features/fitness/added-fields.ts';
import { MissionNextStep } from '../features/inbox/added-fields.ts';
import { InboxResolver } from '../features/inbox/resolver.ts';
import { MailResolver } from '../features/mail/resolver.ts';
import { MissionMaps } from '../features/maps/added-fields.ts';
import { MapResolver } from '../features/maps/resolver.ts';
import { MissionMerge } from '../features/merging/added-fields.ts';
import { InForceResolver } from '../features/merging/in-force-resolver.ts';
import { MergeResolver } from '../features/merging/resolver.ts';
import { MissionResolver } from '../features/missions/resolver.ts';
import { NewMissionResolver } from '../features/new-missions/resolver.ts';
import { NewsResolver } from '../features/news/resolver.ts';
import { MapProfile, MissionProfile } from '../features/profiles/added-fields.ts';
import { ProfileResolver } from '../features/profiles/resolver.ts';
import { MapProposals, RunProposal } from '../features/proposals/added-fields.ts';
import { ProposalResolver } from '../features/proposals/resolver.ts';
import { VersionRecordingAction, VersionRecordings } from '../features/recordings/added-fields.ts';
import { MissionRequests } from '../features/requests/added-fields.ts';
import { RequestResolver } from '../features/requests/resolver.ts';
import { VersionReviewActions, VersionReviews } from '../features/reviews/added-fields.ts';
import { ReviewResolver } from '../features/reviews/resolver.ts';
import { SearchResolver } from '../features/search/resolver.ts';
import { MapRuns, MapSolveAction, VersionRun, VersionSolveAction } from '../features/solves/added-fields.ts';
import { SolveResolver } from '../features/solves/resolver.ts';
import { RequestStanding } from '../features/standing/added-fields.ts';
import { RequestTimeline, VersionTimeline } from '../features/timeline/added-fields.ts';
import { MissionVehicle } from '../features/vehicles/added-fields.ts';
import { VehicleResolver } from '../features/vehicles/resolver.ts';
import { guardSchema } from '../ground/graphql/guard.ts';

/** A line for each feature, from the lowest up: its root fields, then what it adds to the types below it. */
// prettier-ignore
const RESOLVERS = [
  CustomerResolver,
  AccountResolver,
  AuditResolver,
  MissionResolver,
  VehicleResolver, MissionVehicle,
  RequestResolver, MissionRequests,
  MergeResolver, InForceResolver, MissionMerge,
  MapResolver, MissionMaps,
  ProfileResolver, MissionProfile, MapProfile,
  SolveResolver, MapRuns, MapSolveAction, VersionRun, VersionSolveAction,
  ProposalResolver, MapProposals, RunProposal,
  VersionFitness, MissionFitness,
  ReviewResolver, VersionReviews, VersionReviewActions,
  RequestStanding,
  CommentResolver, MissionComments, RequestComments, VersionComments,
  RequestTimeline, VersionTimeline,
  DateResolver, MissionDates, MissionLatecomers,
  NewsResolver,
  MailResolver,
  InboxResolver, MissionNextStep,
  VersionRecordings, VersionRecordingAction,
  CatalogueResolver, VehicleHistory, MergeUncatalogued,
  NewMissionResolver,
  SearchResolver,
] as const;

let schema: Promise<GraphQLSchema> | undefined;

/** The schema holds no state, so one serves every server in the process. */
export function buildApiSchema(): Promise<GraphQLSchema> {
  schema ??= buildSchema({
    resolvers: [...RESOLVERS],
    // type-graphql insists on one, but never calls it: each subscription brings its own stream.
    pubSub: {} as PubSub,
    skipCheck: true,
  }).then(guardSchema);
  return schema;
}
