import { graphql } from '@/graphql/generated/index.ts';

export const SubmitVersion = graphql(`
  mutation SubmitVersion($id: ID!, $note: String, $reviewerId: ID) {
    submitVersion(id: $id, note: $note, reviewerId: $reviewerId) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export const WithdrawVersion = graphql(`
  mutation WithdrawVersion($id: ID!) {
    withdrawVersion(id: $id) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export const ApproveVersion = graphql(`
  mutation ApproveVersion(
    $id: ID!
    $contentHash: String!
    $note: String
    $acceptDepartures: [String!]
    $departuresHash: String
  ) {
    approveVersion(
      id: $id
      contentHash: $contentHash
      note: $note
      acceptDepartures: $acceptDepartures
      departuresHash: $departuresHash
    ) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export const RejectVersion = graphql(`
  mutation RejectVersion($id: ID!, $reason: String!) {
    rejectVersion(id: $id, reason: $reason) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export const RestoreVersion = graphql(`
  mutation RestoreVersion($id: ID!, $note: String) {
    restoreVersion(id: $id, note: $note) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export const ReissueVersion = graphql(`
  mutation ReissueVersion($id: ID!, $note: String) {
    reissueVersion(id: $id, note: $note) {
      ... on MapVersion {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);
