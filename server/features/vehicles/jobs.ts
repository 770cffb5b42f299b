// Indexing a long catalogue's names takes too long for the main thread.
import { NearestNames } from '../../../shared/catalogue/nearest-names.ts';
import { hashOf } from '../../ground/documents/hash.ts';
import { RecentValues } from '../../ground/documents/recent-values.ts';

const RECENT_NAMES = 150_000;
const recentIndexes = new RecentValues<NearestNames>(RECENT_NAMES);

function indexOf(json: string): NearestNames {
  const key = hashOf(json);
  const recent = recentIndexes.get(key);
  if (recent) return recent;
  const names = JSON.parse(json) as string[];
  return recentIndexes.add(key, new NearestNames(names), names.length + 1);
}

function nearestAmong(json: string, wanted: string[]): string[][] {
  const index = indexOf(json);
  return wanted.map((name) => index.to(name));
}

export const JOBS = { nearestAmong };
