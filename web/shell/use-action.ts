import type { OperationVariables, TypedDocumentNode } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { useState } from 'react';
import { errorMessage } from '@/graphql/errors.ts';
import { possibleTypes } from '@/graphql/generated/cache-types.ts';
import { refreshPage } from '@/graphql/refresh.ts';
import { notifyDone, notifyProblem } from './notify.ts';

type Answer<Data> = Data[Exclude<keyof Data, '__typename'>];
type Refused<Data> = Extract<Answer<Data>, { message: string }>;
type Success<Data> = Exclude<Answer<Data>, { message: string }>;

interface ActionOptions {
  /** A notice for when it worked. */
  done?: string;
  /** The caller shows `problem` in place, so no notice is raised for it. */
  inline?: boolean;
  /** Leaves the page's queries alone afterwards, for a frequent action such as saving a draft. */
  keepPage?: boolean;
}

export interface Action<Data, Variables> {
  /** Resolves to the mutation's result once the page shows it, or to undefined if it was refused or failed. */
  run: (variables: Variables) => Promise<Success<Data> | undefined>;
  pending: boolean;
  /** Why the last run did not work. */
  problem: string | undefined;
  /** After a stale edit, the `baseEdit` that would save over the other changes, if the document asks for it. */
  currentEdit: number | undefined;
  clearProblem: () => void;
}

function isRefusal<Data>(answer: Answer<Data>): answer is Refused<Data> {
  const typename = (answer as { __typename?: string } | null)?.__typename ?? '';
  return possibleTypes.Refusal.includes(typename);
}

/** The one way to run a mutation. Its document has one root field, and selects `... on Refusal { message }`. */
export function useAction<Data extends object, Variables extends OperationVariables>(
  mutation: TypedDocumentNode<Data, Variables>,
  { done, inline, keepPage }: ActionOptions = {},
): Action<Data, Variables> {
  const client = useApolloClient();
  const [running, setRunning] = useState(0);
  const [problem, setProblem] = useState<{ message: string; currentEdit?: number }>();

  function report(message: string, currentEdit?: number): undefined {
    setProblem({ message, currentEdit });
    if (!inline) notifyProblem(message);
  }

  async function send(variables: Variables): Promise<Success<Data> | undefined> {
    const { data } = await client.mutate<Data, OperationVariables>({ mutation, variables });
    const answer = Object.values(data ?? {}).find((field) => field !== 'Mutation') as Answer<Data>;
    // A refusal often means that the page is behind, so it is refreshed either way.
    if (!keepPage) await refreshPage(client);
    if (isRefusal<Data>(answer)) {
      // The refusal of a stale edit lists what changed, if the document asks for that.
      const { changes = [], currentEdit } = answer as { changes?: string[]; currentEdit?: number | null };
      return report([answer.message, ...changes].join('\n'), currentEdit ?? undefined);
    }
    if (done) notifyDone(done);
    return answer as Success<Data>;
  }

  function run(variables: Variables): Promise<Success<Data> | undefined> {
    setProblem(undefined);
    setRunning((count) => count + 1);
    return send(variables)
      .catch((error: unknown) => report(errorMessage(error)))
      .finally(() => setRunning((count) => count - 1));
  }

  return {
    run,
    pending: running > 0,
    problem: problem?.message,
    currentEdit: problem?.currentEdit,
    clearProblem: () => setProblem(undefined),
  };
}
