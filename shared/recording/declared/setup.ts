import { noLinkInSetup, readGroups } from '../../formats/tmats/read-tmats.ts';
import { groupsByValue, type Attributes } from '../../formats/tmats/read/attributes.ts';
import { Budget } from '../../formats/tmats/read/budget.ts';
import { Conversions } from '../../formats/tmats/read/conversions.ts';
import { Notes, Unreadable } from '../../formats/tmats/read/notes.ts';
import type { LinkGroups } from '../../formats/tmats/read/read-link.ts';
import { InputError } from '../../model/input-error.ts';
import { Allowance, type Layout } from './layout.ts';
import { layoutOfLink, type SetupScope } from './link-layout.ts';

/** What a setup record says of a channel: a layout, or in a sentence why it gives none. */
export type Declaration = { link?: string; notes: string[] } & (
  { layout: Layout } | { layout?: never; lack: string }
);

/** A recording's setup record, by channel. */
export class Setup {
  /** The channels that it says are recorded and hold PCM. */
  readonly pcmChannels: number[] = [];
  /** What was skipped or assumed in its text as a whole. */
  readonly notes: string[];
  private readonly linkOf = new Map<number, LinkGroups>();
  private readonly scope: SetupScope;
  /** The one link of a record that has no R group. */
  private readonly onlyLink: LinkGroups | undefined;
  private readonly lack: string | undefined;

  /** Throws an InputError for text that is past the limits of TMATS. */
  constructor(text: Uint8Array) {
    const notes = new Notes();
    const { groups, links } = readGroups(text, notes);
    this.notes = notes.list();
    const conversions = new Conversions(groups.get('C') ?? []);
    this.scope = { conversions, budget: new Budget(text.length), allowance: new Allowance() };
    this.lack = links.length === 0 ? noLinkInSetup(text) : undefined;

    const named = new Map(links.toReversed().map((link) => [link.format.keyword('DLN') ?? link.name, link]));
    const multiplexes = groupsByValue(groups.get('M') ?? [], 'ID');
    const channels = (groups.get('R') ?? []).flatMap((recorder) => recorder.itemsWith('TK1'));
    const namesOf = (channel: Attributes): (string | undefined)[] => [
      ...['CDLN', 'PDLN', 'DSI'].map((code) => channel.keyword(code)),
      multiplexes.get(channel.keyword('DSI') ?? '')?.[0]?.keyword('BB\\DLN'),
    ];
    for (const channel of channels) {
      const id = channel.hint('TK1');
      if (id === undefined || this.linkOf.has(id)) continue;
      const link = namesOf(channel)
        .map((name) => named.get(name ?? ''))
        .find(Boolean);
      if (link) this.linkOf.set(id, link);
      const type = channel.keyword('CDT') ?? channel.keyword('DST');
      if (channel.keyword('CHE') !== 'F' && (type ? type === 'PCMIN' : link)) this.pcmChannels.push(id);
    }
    this.onlyLink = channels.length === 0 && links.length === 1 ? links[0] : undefined;
  }

  declarationOf(channel: number): Declaration {
    const link = this.linkOf.get(channel) ?? this.onlyLink;
    if (!link)
      return { notes: [], lack: this.lack ?? 'The setup record names no PCM link for this channel.' };
    const notes = new Notes();
    try {
      return { link: link.name, layout: layoutOfLink(link, this.scope, notes), notes: notes.list() };
    } catch (error) {
      if (!(error instanceof Unreadable || error instanceof InputError)) throw error;
      const cause = error instanceof Unreadable ? `, because ${error.message}.` : `. ${error.message}`;
      return { link: link.name, notes: [], lack: `The setup record's link cannot be read${cause}` };
    }
  }
}
