import { threadId } from 'node:worker_threads';
import { documentJob } from '../../../../server/ground/documents/document-job.ts';
import { JsonText } from '../../../../server/ground/documents/json-text.ts';
import { invalidInput } from '../../../../server/ground/policy/refusal.ts';

export const reverse = documentJob(
  import.meta.url,
  function reversed({ lists }: { lists: JsonText<object[]>[] }, beside?: unknown) {
    const list = lists[0]!.parse().reverse();
    return {
      threadId,
      nested: new Map([['list', JsonText.of(list)]]),
      besideIsText: beside instanceof JsonText,
    };
  },
);

export const refuse = documentJob(import.meta.url, function refusing(list: JsonText<object[]>) {
  throw invalidInput('lines', `${list.parse().length} are too many.`);
});
