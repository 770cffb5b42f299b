import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { RUNS_FROM_SOURCE } from '../runtime/package-root.ts';

/** A quarter of V8's default, which saves memory for each thread. */
const YOUNG_MEGABYTES = 12;

/** Where this process finds the module whose TypeScript source is named. */
export function runnableModule(source: URL): URL {
  return RUNS_FROM_SOURCE ? source : new URL(source.href.replace(/\.ts$/, '.js'));
}

/** Runs a module in a new thread. `entry` names its TypeScript source, even in a build. */
export function startThread(entry: URL, settings: WorkerOptions): Worker {
  const options = {
    ...settings,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES, ...settings.resourceLimits },
  };
  if (!RUNS_FROM_SOURCE) return new Worker(runnableModule(entry), options);
  // A thread does not inherit the loader that lets its parent run TypeScript.
  const commonJsApi = createRequire(import.meta.url).resolve('tsx/esm/api');
  const loader = JSON.stringify(new URL('index.mjs', pathToFileURL(commonJsApi)).href);
  const script = `import(${loader}).then((tsx) => tsx.register()).then(() => import(${JSON.stringify(entry.href)}))`;
  return new Worker(script, { ...options, execArgv: [], eval: true });
}
