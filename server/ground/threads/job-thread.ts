import { parentPort } from 'node:worker_threads';
import { InputError } from '../../../shared/model/input-error.ts';
import { giveWay } from './priority.ts';

/** Functions whose arguments and results are plain data. */
export type Jobs = Record<string, (...input: never[]) => unknown>;

export interface JobOrder {
  /** The address of a module that exports `JOBS`. */
  module: string;
  name: string;
  input: unknown[];
}

export type JobAnswer = { result: unknown } | { refusal: string };

async function answer({ module, name, input }: JobOrder): Promise<JobAnswer> {
  const { JOBS } = (await import(module)) as { JOBS: Jobs };
  try {
    return { result: await (JOBS[name] as (...input: unknown[]) => unknown)(...input) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

giveWay('job');

// Any other error goes unhandled on purpose: it ends this thread, and reaches the server with its stack.
parentPort!.on(
  'message',
  (order: JobOrder) => void answer(order).then((reply) => parentPort!.postMessage(reply)),
);
