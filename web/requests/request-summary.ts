import type { RequestSummaryFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';

/** Where a request stands, with none of its lines, so that it is cheap to refresh. */
graphql(`
  fragment RequestSummary on ParameterRequest {
    id
    title
    state
    editNumber
    lineCount
    hasUnsubmittedEdit
    customer {
      id
      name
    }
    mission {
      id
      name
      state
      wordBits
    }
    latestRevision {
      ...RevisionSummary
    }
    acceptedRevision {
      id
      number
    }
    flights {
      mapId
      mapName
      versionId
      ready
    }
  }
`);

graphql(`
  fragment RevisionSummary on RequestRevision {
    id
    number
    note
    lineCount
    bitsPerSecond
    submittedAt
    submittedBy {
      id
      name
    }
    answer
    answerNote
    answeredAt
    answeredBy {
      id
      name
    }
  }
`);

export type RequestSummary = RequestSummaryFragment;
