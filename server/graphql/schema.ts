import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchema, type PubSub } from 'type-graphql';
import { AccountResolver } from '../accounts/resolver.ts';
import { AuditResolver } from '../audit/resolver.ts';
import { CommentResolver } from '../comments/resolver.ts';
import { CustomerResolver } from '../customers/resolver.ts';
import { InboxResolver } from '../inbox/resolver.ts';
import { MapResolver } from '../maps/resolver.ts';
import { MergeResolver } from '../merging/resolver.ts';
import { MissionResolver } from '../missions/resolver.ts';
import { RequestResolver } from '../requests/resolver.ts';
import { ReviewResolver } from '../reviews/resolver.ts';
import { SolveResolver } from '../solves/resolver.ts';
import { guardSchema } from './guard.ts';

let schema: Promise<GraphQLSchema> | undefined;

/** The schema holds no state, so one serves every server in the process. */
export function buildApiSchema(): Promise<GraphQLSchema> {
  schema ??= buildSchema({
    resolvers: [
      AccountResolver,
      AuditResolver,
      CommentResolver,
      CustomerResolver,
      InboxResolver,
      MapResolver,
      MergeResolver,
      MissionResolver,
      RequestResolver,
      ReviewResolver,
      SolveResolver,
    ],
    // type-graphql insists on one, but never calls it: each subscription brings its own stream.
    pubSub: {} as PubSub,
    skipCheck: true,
  }).then(guardSchema);
  return schema;
}
