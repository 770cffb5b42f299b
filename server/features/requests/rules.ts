import type { Mission, ParameterRequest, RequestState } from '../../ground/database/generated/client.ts';
import { isStaff, type Actor } from '../../ground/policy/actor.ts';
import { refusedTransition, type Refusal } from '../../ground/policy/refusal.ts';
import { archivedRefusal, closedRefusal } from '../missions/rules.ts';

export type RequestTransition = 'submit' | 'accept' | 'return' | 'withdraw';

/** The state follows the latest revision. An older one that was accepted stays in force beside it. */
export const REQUEST_TRANSITIONS: Record<RequestTransition, { from: RequestState[]; to: RequestState }> = {
  submit: { from: ['DRAFT', 'SUBMITTED', 'ACCEPTED', 'RETURNED', 'WITHDRAWN'], to: 'SUBMITTED' },
  accept: { from: ['SUBMITTED'], to: 'ACCEPTED' },
  return: { from: ['SUBMITTED'], to: 'RETURNED' },
  withdraw: { from: ['DRAFT', 'SUBMITTED', 'ACCEPTED', 'RETURNED'], to: 'WITHDRAWN' },
};

const STATE_SENTENCES: Record<RequestState, string> = {
  DRAFT: 'The request has not been submitted.',
  SUBMITTED: 'The request is waiting for an engineer.',
  ACCEPTED: 'The request has already been accepted.',
  RETURNED: 'The request has been returned, and not submitted again.',
  WITHDRAWN: 'The request has been withdrawn.',
};

function submitRefusal({ state, lineCount, hasUnsubmittedEdit }: ParameterRequest): Refusal | undefined {
  if (lineCount === 0) return refusedTransition('Add at least one line first.');
  const standing = state === 'SUBMITTED' || state === 'ACCEPTED';
  return standing && !hasUnsubmittedEdit
    ? refusedTransition('Nothing has changed since the request was last submitted.')
    : undefined;
}

export function requestRefusal(
  transition: RequestTransition,
  request: ParameterRequest,
  mission: Mission,
  actor: Actor,
): Refusal | undefined {
  // Closing a mission freezes what is asked for. Engineers still answer what came in before, and tidy up.
  const frozen =
    transition === 'submit' || !isStaff(actor) ? closedRefusal(mission) : archivedRefusal(mission);
  if (frozen) return frozen;
  if (!REQUEST_TRANSITIONS[transition].from.includes(request.state)) {
    return refusedTransition(STATE_SENTENCES[request.state]);
  }
  return transition === 'submit' ? submitRefusal(request) : undefined;
}
