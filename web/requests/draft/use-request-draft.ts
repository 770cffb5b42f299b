import type { ApolloClient } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { errorCode, errorMessage } from '@/graphql/errors.ts';
import { graphql } from '@/graphql/generated/index.ts';
import { useLeaveWarning } from '@/shell/use-leave-warning.ts';
import { useViewer } from '@/shell/viewer.tsx';
import { Backup } from './backup.ts';
import { lineOf, savedLine } from './line.ts';
import { RequestDraft, type DraftServer, type DraftState, type SaveAnswer } from './request-draft.ts';
import { mapInSlices } from './slices.ts';

const LINES = graphql(`
  query RequestLines($id: ID!) {
    request(id: $id) {
      id
      editNumber
      lines
    }
  }
`);

const SAVED = graphql(`
  fragment SavedRequest on ParameterRequest {
    id
    editNumber
    lineCount
    hasUnsubmittedEdit
    can {
      submit {
        ...Allowed
      }
    }
  }
`);

const SAVE = graphql(`
  mutation SaveRequestLines($id: ID!, $baseEdit: Int!, $lines: DraftLines!) {
    saveRequest(id: $id, baseEdit: $baseEdit, lines: $lines) {
      ...SavedRequest
      ... on StaleEdit {
        changes
      }
      ... on Refusal {
        message
      }
    }
  }
`);

/** Any other failure may pass, so the save is tried again. */
const FINAL_ERRORS = ['FORBIDDEN', 'NOT_FOUND', 'BAD_USER_INPUT', 'BAD_REQUEST', 'LIMIT_EXCEEDED'];

function serverOf(client: ApolloClient, id: string): DraftServer {
  return {
    async load() {
      const { data } = await client.query({ query: LINES, variables: { id }, fetchPolicy: 'no-cache' });
      if (!data?.request) throw new Error('This request was not found.');
      return { lines: data.request.lines.map(lineOf), editNumber: data.request.editNumber };
    },
    async save(lines, baseEdit): Promise<SaveAnswer> {
      const saved = await mapInSlices(lines, (slice) => slice.map(savedLine));
      try {
        const { data } = await client.mutate({
          mutation: SAVE,
          variables: { id, baseEdit, lines: saved },
          // The cache would key the answer by all the lines, which in a long list holds up the page.
          fetchPolicy: 'no-cache',
        });
        const answer = data!.saveRequest;
        if ('editNumber' in answer) {
          client.writeFragment({ fragment: SAVED, fragmentName: 'SavedRequest', data: answer });
          return { editNumber: answer.editNumber };
        }
        return 'changes' in answer ? { staleChanges: answer.changes } : { refusal: answer.message };
      } catch (error) {
        if (!FINAL_ERRORS.includes(String(errorCode(error)))) throw error;
        return { refusal: errorMessage(error) };
      }
    },
  };
}

export interface DraftQuery {
  data: RequestDraft | undefined;
  error?: unknown;
  refetch: () => Promise<unknown>;
}

/** Loads a request's lines once, with whatever this user had typed and not saved. Later refreshes leave it be. */
export function useDraftQuery(id: string): DraftQuery {
  const client = useApolloClient();
  const viewerId = useViewer().id;
  const [attempt, setAttempt] = useState(0);
  const [result, setResult] = useState<{ data?: RequestDraft; error?: unknown }>({});
  useEffect(() => {
    let wanted = true;
    const server = serverOf(client, id);
    const backup = new Backup(() => localStorage, `cyclemap.request.${id}.${viewerId}`);
    server.load().then(
      (saved) => wanted && setResult({ data: new RequestDraft(saved, server, backup) }),
      (error: unknown) => wanted && setResult({ error }),
    );
    return () => {
      wanted = false;
    };
  }, [client, id, viewerId, attempt]);
  return { data: result.data, error: result.error, refetch: async () => setAttempt(attempt + 1) };
}

/** The draft's state. `editNumber` is the latest that the page has heard of. */
export function useDraftState(draft: RequestDraft, editNumber: number): DraftState {
  const state = useSyncExternalStore(draft.subscribe, draft.getState);
  useEffect(() => void draft.catchUp(editNumber), [draft, editNumber, state.unsaved]);
  useLeaveWarning(!state.backedUp);
  return state;
}
