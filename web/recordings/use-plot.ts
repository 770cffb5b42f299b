import { useEffect, useState } from 'react';
import type { PlotPoint, TimeSpan } from '@shared/recording/values/plot.ts';
import { askFileRoute } from '@/files/file-routes.ts';
import { errorMessage } from '@/graphql/errors.ts';
import type { PlotOrder, PlotReply } from './plot-worker.ts';
import type { KeptCheck } from './upload.ts';

/** The files that are known to be those of a check, by its hash. */
export const hashes = new WeakMap<File, string>();

interface PlotState {
  read: number;
  points?: PlotPoint[];
  failure?: string;
}

/** Reads the file anew for each measurement and span, so that no more than the points on screen is ever held. */
export function usePlot(
  check: KeptCheck,
  file: File,
  channel: number,
  name: string,
  { from, to }: TimeSpan,
): PlotState {
  const { versionId, fileHash } = check;
  const key = JSON.stringify([channel, name, from, to]);
  const [state, setState] = useState<PlotState & { key?: string; file?: File }>({ read: 0 });

  useEffect(() => {
    const worker = new Worker(new URL('./plot-worker.ts', import.meta.url));
    let isWanted = true;
    const hear = (reply: PlotReply): void => {
      if ('points' in reply) hashes.set(file, fileHash);
      if (!('read' in reply)) worker.terminate();
      if (isWanted) setState({ read: 0, ...reply, key, file });
    };
    worker.onmessage = ({ data }: MessageEvent<PlotReply>) => hear(data);
    worker.onerror = () => hear({ failure: 'The file could not be read. Reload the page, and try again.' });
    const hash = hashes.get(file) === fileHash ? undefined : fileHash;
    askFileRoute(`versions/${versionId}/json`)
      .then((response) => response.text())
      .then((mapFile) =>
        worker.postMessage({ file, mapFile, hash, channel, plot: { name, from, to } } satisfies PlotOrder),
      )
      .catch((error: unknown) => hear({ failure: errorMessage(error) }));
    return () => {
      isWanted = false;
      worker.terminate();
    };
  }, [versionId, fileHash, file, channel, name, from, to, key]);

  return state.key === key && state.file === file ? state : { read: 0 };
}
