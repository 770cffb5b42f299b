// Checks one recording, on a thread of its own. No more of it is held than the batch in hand.
import { createHash } from 'node:crypto';
import { RecordingCheck } from '../../../shared/recording/check-recording.ts';
import type { CheckOptions } from '../../../shared/recording/report.ts';
import { mapFileOf, type Content } from '../maps/content.ts';

export interface Checked {
  /** SHA-256, in hexadecimal. */
  fileHash: string;
  fileBytes: number;
  passed: boolean;
  faultCount: number;
  minorFrames: number;
  /** A RecordingReport, as JSON. */
  report: string;
}

const hash = createHash('sha256');
let check: RecordingCheck;

function start(layout: string, parameters: string, options: Omit<CheckOptions, 'map'>): void {
  const content = {
    layout: JSON.parse(layout) as Content['layout'],
    parameters: JSON.parse(parameters) as Content['parameters'],
  };
  check = new RecordingCheck({ ...options, map: mapFileOf(content) });
}

function push(bytes: Uint8Array): void {
  hash.update(bytes);
  check.push(bytes);
}

function finish(): Checked {
  const report = check.finish();
  return {
    fileHash: hash.digest('hex'),
    fileBytes: report.bytes,
    passed: report.passed,
    faultCount: report.channels.reduce((sum, { faults }) => sum + faults.length, 0),
    minorFrames: report.channels.reduce((sum, { minorFrames }) => sum + minorFrames, 0),
    report: JSON.stringify(report),
  };
}

export const JOBS = { start, push, finish };
