import { graphql } from '@/graphql/generated/index.ts';

// One query for the whole screen, so that the server merges once and all its parts agree.
export const MERGE = graphql(`
  query Merge(
    $missionId: ID!
    $mapId: ID!
    $ofMap: Boolean!
    $search: String
    $only: MergedLineFilter
    $customerId: ID
    $priority: String
    $sortBy: MergedLineOrder
    $descending: Boolean
    $lines: Int
    $linesAfter: String
    $conflicts: Int
    $conflictsAfter: String
    $decisions: Int
    $decisionsAfter: String
  ) {
    mission(id: $missionId) @skip(if: $ofMap) {
      id
      planning {
        id
        merge {
          ...MergeParts
        }
      }
    }
    map(id: $mapId) @include(if: $ofMap) {
      id
      merge {
        ...MergeParts
      }
    }
  }

  fragment MergeParts on Merge {
    ...Demand
    lineCount
    excludedCount
    conflicts(first: $conflicts, after: $conflictsAfter) {
      totalCount
      nextCursor
      nodes {
        id
        name
        kind
        message
        choices {
          value
          label
        }
        sources {
          ...Source
        }
      }
    }
    lines(
      search: $search
      only: $only
      customerId: $customerId
      priority: $priority
      sortBy: $sortBy
      descending: $descending
      first: $lines
      after: $linesAfter
    ) {
      totalCount
      nextCursor
      nodes {
        name
        description
        rate
        bits
        units
        exact
        kind
        group
        meaning {
          part
          text
        }
        excluded
        inConflict
        priority
        minRate
        bitsPerSecond
        sources {
          ...Source
        }
      }
    }
    decisions(first: $decisions, after: $decisionsAfter) {
      totalCount
      nextCursor
      nodes {
        id
        summary
        reason
        inForce
        mapId
        createdAt
        author {
          id
          name
        }
      }
    }
  }

  fragment Source on MergeSource {
    rate
    excluded
    revision
    priority
    customer {
      id
      name
    }
    request {
      id
      title
    }
    line {
      name
      priority
      rate
      bits
      units
      exact
      kind
      group
      meaning {
        part
        text
      }
    }
    decision {
      id
      reason
      mapId
    }
    priorityDecision {
      id
      reason
      mapId
    }
  }
`);
