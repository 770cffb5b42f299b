import { useThrottledCallback } from '@mantine/hooks';
import { useSearchParams } from 'next/navigation';
import { useState } from 'react';

/** What the address holds beside the version, so that a link shows a colleague the same thing. */
export interface Address {
  parameter?: string;
  /** A version's id, or "none" to turn off the comparison that a review opens with. */
  compare?: string;
  colour?: string;
}

const KEYS = ['parameter', 'compare', 'colour'] as const;
/** Browsers refuse a page that rewrites its address as fast as a held arrow key repeats. */
const WRITE_MILLISECONDS = 350;

export function useAddress(): [Address, (changes: Address) => void] {
  const search = useSearchParams();
  const [address, setAddress] = useState<Address>(() =>
    Object.fromEntries(KEYS.map((key) => [key, search.get(key) ?? undefined])),
  );
  const write = useThrottledCallback((path: string, next: Address) => {
    if (location.pathname !== path) return;
    const query = new URLSearchParams(KEYS.flatMap((key) => (next[key] ? [[key, next[key]]] : [])));
    history.replaceState(null, '', query.size > 0 ? `${path}?${query}` : path);
  }, WRITE_MILLISECONDS);

  function change(changes: Address): void {
    const next = { ...address, ...changes };
    setAddress(next);
    write(location.pathname, next);
  }

  return [address, change];
}
