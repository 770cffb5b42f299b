import type {
  ProposalDetailsFragment,
  ProposalLineFragment,
  StartFitMutationVariables,
} from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { formatCount, formatNumber } from '@/shell/format.ts';

/** Enough for a line in a list. */
graphql(`
  fragment ProposalLine on Proposal {
    id
    state
    outOfDateReason
    run {
      id
      kind
      status
      createdAt
      requestedBy {
        id
        name
      }
    }
    fit {
      slowedCount
      leftOutCount
      limit
    }
    split {
      limit
      flights {
        parameterCount
        frame {
          ...FrameFigures
        }
        requests {
          ...NamedRequest
        }
        map {
          id
          name
        }
        version {
          id
          number
        }
      }
      tooBig {
        proven
        reason
        requests {
          ...NamedRequest
        }
        map {
          id
          name
        }
      }
    }
  }

  fragment NamedRequest on ParameterRequest {
    id
    title
    customer {
      id
      name
    }
  }

  fragment FitCounts on Fit {
    limit
    counts {
      priority
      fullRate
      count
      bound
      asked
    }
  }

  fragment ProposalDetails on Proposal {
    ...ProposalLine
    protect
    giveUp
    together
    apart
    run {
      ...RunDetails
      map {
        id
        name
        mission {
          id
          name
        }
        can {
          solve {
            ...Allowed
          }
        }
      }
    }
    basedOn {
      id
      run {
        id
        status
      }
      fit {
        ...FitCounts
      }
    }
    miss {
      limit
      needed
    }
    fit {
      ...FitCounts
      proven
      frame {
        ...FrameFigures
      }
      customers {
        lineCount
        slowedCount
        leftOutCount
        customer {
          id
          name
        }
      }
      faster {
        bitRate
        counts
        slowed
        leftOut
        options
      }
    }
    split {
      lowerBound
      optimal
    }
    can {
      apply {
        ...Allowed
      }
      undo {
        ...Allowed
      }
    }
  }
`);

export type Proposal = ProposalDetailsFragment;

export function describeCuts(slowed: number, leftOut: number): string {
  if (slowed + leftOut === 0) return 'Everything flies at full rate';
  return `${formatCount(slowed, 'parameter')} slowed, ${formatNumber(leftOut)} left out`;
}

export function describeProposal({ run, fit, split }: ProposalLineFragment): string {
  // The best so far of a run that was cut short is no outcome.
  if (run.status === 'CANCELLED' || run.status === 'FAILED') return '';
  if (fit) return describeCuts(fit.slowedCount, fit.leftOutCount);
  if (!split) return '';
  const tooBig = split.tooBig.flatMap(({ requests }) => requests).length;
  const flights = formatCount(split.flights.length, 'flight');
  return tooBig > 0 ? `${flights}, and ${formatCount(tooBig, 'request')} too big to fly whole` : flights;
}

/** As a badge spells it. */
export function stateOfProposal({ state, run, outOfDateReason }: ProposalLineFragment): string {
  if (state !== 'OPEN') return state;
  if (run.status !== 'SOLVED') return run.status === 'UNSOLVED' ? 'NO_MAP' : run.status;
  return outOfDateReason ? 'OUT_OF_DATE' : 'PROPOSED';
}

/** What starts the same run on the lines as they are now. */
export function sameRun({ id, run }: Proposal): StartFitMutationVariables {
  const parentVersionId = run.keeps ? run.parentVersion?.id : null;
  return { mapId: run.map.id, options: run.overrides, keep: run.keeps, parentVersionId, basedOnId: id };
}
