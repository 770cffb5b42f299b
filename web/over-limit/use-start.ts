import { useRouter } from 'next/navigation';
import type { StartFitMutationVariables, StartSplitMutationVariables } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { useAction } from '@/shell/use-action.ts';

const START_FIT = graphql(`
  mutation StartFit(
    $mapId: ID!
    $options: OptionOverrides
    $parentVersionId: ID
    $keep: Boolean
    $basedOnId: ID
    $protect: [String!]
    $giveUp: [String!]
  ) {
    startFit(
      mapId: $mapId
      options: $options
      parentVersionId: $parentVersionId
      keep: $keep
      basedOnId: $basedOnId
      protect: $protect
      giveUp: $giveUp
    ) {
      ... on Proposal {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

const START_SPLIT = graphql(`
  mutation StartSplit(
    $mapId: ID!
    $options: OptionOverrides
    $parentVersionId: ID
    $keep: Boolean
    $basedOnId: ID
    $together: [[ID!]!]
    $apart: [[ID!]!]
  ) {
    startSplit(
      mapId: $mapId
      options: $options
      parentVersionId: $parentVersionId
      keep: $keep
      basedOnId: $basedOnId
      together: $together
      apart: $apart
    ) {
      ... on Proposal {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export type ProposalKind = 'FIT' | 'SPLIT';

export const PROPOSAL_NAMES: Record<string, string> = { FIT: 'Fit', SPLIT: 'Split' };

export interface Start {
  /** Opens the new proposal's page. It resolves to undefined if it was refused. */
  run: (variables: StartFitMutationVariables & StartSplitMutationVariables) => Promise<unknown>;
  pending: boolean;
  problem: string | undefined;
}

export function useStart(kind: ProposalKind, inline = false): Start {
  const router = useRouter();
  const fit = useAction(START_FIT, { inline, keepPage: true });
  const split = useAction(START_SPLIT, { inline, keepPage: true });
  const { run, pending, problem } = kind === 'FIT' ? fit : split;
  return {
    pending,
    problem,
    run: async (variables) => {
      const started = await run(variables);
      if (started) router.push(`/proposals/${started.id}`);
      return started;
    },
  };
}
