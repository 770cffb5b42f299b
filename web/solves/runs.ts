import type { AllowedFragment, RunDetailsFragment } from '@/graphql/generated/graphql.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { describeOverrides, METHOD_NAMES } from '@/options/run-options.ts';

graphql(`
  fragment FrameFigures on Frame {
    bitRate
    minorFrameWords
    minorFrames
    efficiency
    lowerBound
    optimal
    lineCode
    pastLimit
  }
`);

graphql(`
  fragment RunDetails on SolveRun {
    id
    status
    trial
    keeps
    note
    options
    overrides
    outOfDate
    outOfDateReason
    failureReason
    createdAt
    startedAt
    finishedAt
    requestedBy {
      id
      name
    }
    parentVersion {
      id
      number
    }
    version {
      id
      number
      putAway
      outOfDateReason
    }
    progress {
      lowerBound
      frame {
        ...FrameFigures
      }
    }
    outcome {
      status
      reason
      rateSetter
      timedOut
      frame {
        ...FrameFigures
      }
      keep {
        frameKept
        message
      }
      remedies {
        index
        message
        bitRate
        exclude
      }
      alternatives {
        bitRate
        efficiency
        minorFrameWords
        minorFrames
        options
        extraBitRate
        offersWholeSecond
        offersRatesAsAsked
      }
      ruleCosts {
        message
      }
    }
    can {
      cancel {
        ...Allowed
      }
      applyRemedy {
        ...Allowed
      }
    }
  }
`);

export const StartSolve = graphql(`
  mutation StartSolve(
    $mapId: ID!
    $options: OptionOverrides
    $parentVersionId: ID
    $keep: Boolean
    $keepPlacements: Placements
    $trial: Boolean
    $note: String
  ) {
    startSolve(
      mapId: $mapId
      options: $options
      parentVersionId: $parentVersionId
      keep: $keep
      keepPlacements: $keepPlacements
      trial: $trial
      note: $note
    ) {
      ... on SolveRun {
        id
      }
      ... on Refusal {
        message
      }
    }
  }
`);

export type Run = RunDetailsFragment;

export function isActive({ status }: Run): boolean {
  return status === 'QUEUED' || status === 'RUNNING';
}

/** What a run found holds for its own input, so once that has changed its other maps cannot be taken. */
export function permissionToRepeat(run: Run, solve: AllowedFragment): AllowedFragment {
  return run.outOfDate
    ? { ...solve, allowed: false, reason: `${run.outOfDateReason} Solve again first.` }
    : solve;
}

/** For a run that found no map, the outcome says more than the status. */
export function stateOf({ status, outcome }: Run): string {
  return outcome?.status ?? status;
}

export function describeRun({ options, overrides, keeps, parentVersion }: Run): string {
  const kept = keeps && parentVersion ? [`keeping version ${parentVersion.number}`] : [];
  return [METHOD_NAMES[options.method], ...kept, ...describeOverrides(overrides)].join(', ');
}

export function durationOf({ startedAt, finishedAt }: Run): string | undefined {
  if (!startedAt || !finishedAt) return undefined;
  return `${((Date.parse(finishedAt) - Date.parse(startedAt)) / 1000).toFixed(1)}\u00a0s`;
}

/** A version knows what it depends on. A run that made none knows only that its input has changed. */
export function whyOutOfDate({ version, outOfDateReason }: Run): string | null {
  return version ? version.outOfDateReason : outOfDateReason;
}
