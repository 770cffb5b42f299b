import type { RadioOptions } from '../../model/radio.ts';

/** One step of a version's review. */
export interface ApprovalStep {
  action: string;
  by: string;
  /** ISO 8601. */
  at: string;
  comment?: string;
}

/** The stored version that a map comes from. */
export interface VersionRecord {
  number: number;
  /** In words, such as "in review". Anything but "approved" is exported as a draft. */
  state: string;
  hash: string;
  note?: string;
  /** Why it is not fit to fly, a sentence each. A customer's export states them too, so give it only their own. */
  warnings?: string[];
  /** The settings that it goes past, as its reviewer accepted them, a sentence each. */
  departures?: string[];
  /** @deprecated Use `warnings`. */
  warning?: string;
  steps: ApprovalStep[];
}

/** What an export says besides the map itself. Plain JSON. */
export interface ExportContext {
  /** Names the file and the TMATS link. */
  mapName?: string;
  missionName?: string;
  version?: VersionRecord;
  /** The customers who asked for each parameter, as pairs of its name and theirs. */
  requesters?: [string, string[]][];
  /** With a modulation, the report and the workbook state the signal's estimated width. */
  radio?: RadioOptions;
  /** The length of a PCM test stream or a recording. Give one or neither. */
  majorFrames?: number;
  seconds?: number;
  /** Whether a recording holds its PCM as packed frames, and not in throughput mode. */
  packed?: boolean;
}
