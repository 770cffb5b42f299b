import { HEADER_BYTES, MOST_RECORDING_BYTES } from '@shared/formats/chapter10/packet.ts';
import { RecordingCheck } from '@shared/recording/check-recording.ts';
import type { RecordingReport } from '@shared/recording/report.ts';
import { refusalOf } from '@/files/file-routes.ts';
import { renewSignIn } from '@/graphql/connection.ts';

export const MOST_GIGABYTES = MOST_RECORDING_BYTES / 2 ** 30;
/** More than a check reads before it knows whether a file is a recording. */
const JUDGED_BYTES = 2 ** 20 + HEADER_BYTES;

/** A check as the server keeps it. */
export interface KeptCheck {
  id: string;
  versionId: string;
  fileName: string;
  fileHash: string;
  fileBytes: number;
  report: RecordingReport;
}

/** A browser sends all of a file before it listens, so what the server would refuse at once is refused here. */
async function refuseEarly(file: File, channel: number | undefined): Promise<void> {
  if (file.size > MOST_RECORDING_BYTES)
    throw new Error(`A recording may have ${MOST_GIGABYTES} GB. The command line has no such limit.`);
  if (file.size <= JUDGED_BYTES) return;
  new RecordingCheck({ channel }).push(new Uint8Array(await file.slice(0, JUDGED_BYTES).arrayBuffer()));
}

/** `fetch` tells nothing of an upload's progress. */
function send(
  url: string,
  file: File,
  onProgress: (bytes: number) => void,
  signal: AbortSignal,
): Promise<Response> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const request = new XMLHttpRequest();
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    request.onload = () => resolve(new Response(request.responseText, { status: request.status }));
    request.onerror = () => reject(new Error('The upload broke off, and nothing was recorded. Try again.'));
    request.onabort = () => reject(signal.reason as Error);
    signal.addEventListener('abort', () => request.abort());
    request.open('POST', url);
    request.send(file);
  });
}

/** The server takes the file no faster than it checks it, so the progress is that of the check. */
export async function uploadRecording(
  versionId: string,
  { file, channel }: { file: File; channel?: number },
  onProgress: (bytes: number) => void,
  signal: AbortSignal,
): Promise<KeptCheck> {
  await refuseEarly(file, channel);
  const query = new URLSearchParams({
    name: file.name,
    ...(channel !== undefined && { channel: String(channel) }),
  });
  for (;;) {
    const response = await send(
      `/files/versions/${versionId}/recording-checks?${query}`,
      file,
      onProgress,
      signal,
    );
    if (response.ok) return response.json() as Promise<KeptCheck>;
    if (response.status !== 401) throw await refusalOf(response);
    await renewSignIn();
  }
}
