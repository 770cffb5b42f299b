import { useState } from 'react';
import { errorMessage } from '@/graphql/errors.ts';

export interface Attempt {
  /** Resolves to undefined if the work failed. */
  run: <Result>(work: () => Promise<Result>) => Promise<Result | undefined>;
  pending: boolean;
  problem: string | undefined;
}

/** The state of work that is no mutation, such as a call to a file route. A failure goes to `onProblem`, or else stays in `problem`. */
export function useAttempt(onProblem?: (message: string) => void): Attempt {
  const [state, setState] = useState<{ pending: boolean; problem?: string }>({ pending: false });
  async function run<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    setState({ pending: true });
    try {
      const result = await work();
      setState({ pending: false });
      return result;
    } catch (error) {
      setState({ pending: false, problem: errorMessage(error) });
      onProblem?.(errorMessage(error));
      return undefined;
    }
  }
  return { run, pending: state.pending, problem: state.problem };
}
