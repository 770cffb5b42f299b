import { InputError } from '../../model/input-error.ts';
import type { DataCycleMap } from '../../model/map.ts';
import type { Parameter } from '../../model/parameter.ts';

/** One PCM format of a TMATS file. Plain JSON. */
export interface TmatsLink {
  /** Unique within the file, whatever the case. */
  name: string;
  /** Its measurements, at the rates that its layout gives them. */
  parameters: Parameter[];
  /** Its layout. `map.parameters` are the measurements that it could place. */
  map?: DataCycleMap;
  /** Why there is no `map`. */
  noMapReason?: string;
  /** Whatever was left out, repaired or assumed. */
  notes: string[];
}

export interface TmatsReading {
  /** At least one. */
  links: TmatsLink[];
  /** Notes on the file as a whole. */
  notes: string[];
}

const MOST_LINKS_LISTED = 100;

/** What a link holds, in a few words. */
export function describeLink({ parameters, map }: TmatsLink): string {
  const measurements = `${parameters.length || 'no'} measurement${parameters.length === 1 ? '' : 's'}`;
  return `${measurements}, ${map ? `${map.bitRate.toLocaleString('en-US')} bit/s` : 'no usable frame'}`;
}

function listLinks(links: TmatsLink[]): string {
  const lines = links.slice(0, MOST_LINKS_LISTED).map((link) => `\n  ${link.name} (${describeLink(link)})`);
  const more = links.length - lines.length;
  return lines.join('') + (more > 0 ? `\n  and ${more} more` : '');
}

/** The links worth choosing from: recorders also list channels that are not in use. */
export function usableLinks(links: TmatsLink[]): TmatsLink[] {
  const usable = links.filter((link) => link.map ?? link.parameters.length > 0);
  return usable.length > 0 ? usable : links;
}

/** The named link or, with no name, the only usable one. The error lists the links, and names the `option` that chooses one. */
export function chooseLink({ links }: TmatsReading, name?: string, option = '--link'): TmatsLink {
  if (name === undefined) {
    const [only, ...others] = usableLinks(links);
    if (only && others.length === 0) return only;
    throw new InputError(`The file has ${links.length} links. Choose one with ${option}:${listLinks(links)}`);
  }
  const link = links.find((candidate) => candidate.name.toUpperCase() === name.trim().toUpperCase());
  if (!link) throw new InputError(`The file has no link "${name}". Its links:${listLinks(links)}`);
  return link;
}

/** The link's layout, or an error that says why it has none. */
export function layoutOf({ name, map, noMapReason }: TmatsLink): DataCycleMap {
  if (!map) throw new InputError(`Link "${name}" cannot be a map: ${noMapReason}.`);
  return map;
}
