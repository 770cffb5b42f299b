import { group } from './groups.ts';

/** The channels of a recording that holds the link. */
export interface RecorderChannels {
  time: number;
  pcm: number;
  packed: boolean;
}

/** The R group, which leads a reader from a channel to its P group. Some link by DSI and some by CDLN. */
export function recorderGroup(
  { time, pcm, packed }: RecorderChannels,
  source: string,
  link: string,
): string[] {
  const channel = (id: number, CDT: string, name: string): Parameters<typeof group>[1] => ({
    TK1: id,
    TK4: id,
    CHE: 'T',
    CDT,
    DSI: name,
    CDLN: name,
  });
  const timeName = link.toUpperCase() === 'TIME' ? 'CLOCK' : 'TIME';
  return [
    ...group('R-1', { ID: source, RID: source, N: 2, NSB: 0, RI3: 'Y', 'EV\\E': 'F', 'IDX\\E': 'F' }),
    ...group('R-1', { ...channel(time, 'TIMEIN', timeName), TTF: 1, TFMT: 'I', TSRC: 'I' }, '-1'),
    ...group('R-1', { ...channel(pcm, 'PCMIN', link), PDTF: 1, PDP: packed ? 'PFS' : 'TM' }, '-2'),
  ];
}
