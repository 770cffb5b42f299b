import { parentPort } from 'node:worker_threads';
import { InputError } from '../../shared/model/input-error.ts';
import { JOBS, type Jobs } from './jobs.ts';

export interface JobOrder {
  name: keyof Jobs;
  input: unknown[];
}

export type JobAnswer = { result: unknown } | { refusal: string };

async function answer({ name, input }: JobOrder): Promise<JobAnswer> {
  try {
    return { result: await (JOBS[name] as (...input: unknown[]) => unknown)(...input) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

// Any other error goes unhandled on purpose: it ends this thread, and reaches the server with its stack.
parentPort!.on(
  'message',
  (order: JobOrder) => void answer(order).then((reply) => parentPort!.postMessage(reply)),
);
