/** A map that carries only chosen requests, and has none. */
export function isRetired({ carriesAll, requests }: { carriesAll: boolean; requests: unknown[] }): boolean {
  return !carriesAll && requests.length === 0;
}
