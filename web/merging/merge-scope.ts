import { createContext, useContext } from 'react';

interface MergeScope {
  missionId: string;
  maps: { id: string; name: string }[];
  /** The map whose merge is shown, or none for the mission's. */
  mapId: string;
}

export const MergeScopeContext = createContext<MergeScope>({ missionId: '', maps: [], mapId: '' });

/** Gives " on Flight 2" for a decision that holds for one map, and nothing for one that holds everywhere. */
export function useWhere(): (decision: { mapId: string | null }) => string {
  const { maps } = useContext(MergeScopeContext);
  return ({ mapId }) => (mapId ? ` on ${maps.find(({ id }) => id === mapId)?.name}` : '');
}
