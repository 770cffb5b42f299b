import { describe, expect, it } from 'vitest';
import { Backup } from '../../../web/requests/draft/backup.ts';
import { combine } from '../../../web/requests/draft/combine.ts';
import { lineOf } from '../../../web/requests/draft/line.ts';
import { RequestDraft, type DraftServer, type Lines } from '../../../web/requests/draft/request-draft.ts';

/** "A=1 B=2" is two lines, by name and rate. */
const linesOf = (text: string) =>
  text.split(' ').map((line) => lineOf({ name: line.split('=')[0], rate: line.split('=')[1] }));
const textOf = (lines: Lines) => lines.map(({ name, rate }) => `${name}=${rate}`).join(' ');
const shown = (draft: RequestDraft) => textOf(draft.getState().history.present);

/** A server behind a link that can drop a save or its answer, and a browser's storage that outlives a page. */
function setUp(text: string) {
  const held = { lines: linesOf(text) as Lines, editNumber: 1 };
  const link = { loses: undefined as 'save' | 'answer' | undefined };
  const stored = new Map<string, string>();
  const server: DraftServer = {
    load: async () => structuredClone(held),
    async save(lines, baseEdit) {
      if (link.loses === 'save') throw new TypeError('offline');
      if (baseEdit !== held.editNumber) return { staleChanges: [`since edit ${baseEdit}`] };
      Object.assign(held, { lines, editNumber: baseEdit + 1 });
      if (link.loses === 'answer') throw new TypeError('offline');
      return { editNumber: held.editNumber };
    },
  };
  const storage = {
    getItem: (key: string) => stored.get(key) ?? null,
    setItem: (key: string, value: string) => void stored.set(key, value),
    removeItem: (key: string) => void stored.delete(key),
  } as Storage;
  return {
    link,
    stored,
    storage,
    saved: () => textOf(held.lines),
    saveElsewhere: (other: string) =>
      Object.assign(held, { lines: linesOf(other), editNumber: held.editNumber + 1 }),
    openPage: () => new RequestDraft(structuredClone(held), server, new Backup(() => storage, 'request')),
  };
}

it('makes one undo step of the keystrokes in a cell, and none of a cancelled one', () => {
  const draft = setUp('A=1').openPage();
  for (const typed of ['A=2', 'A=20']) draft.type(linesOf(typed));
  draft.change(linesOf('A=20'));
  draft.type(linesOf('A=3'));
  draft.change(linesOf('A=20'));
  draft.undo();
  expect(shown(draft)).toBe('A=1');
  draft.redo();
  expect(shown(draft)).toBe('A=20');
});

describe.each([false, true])('with a reload in between: %s', (reload) => {
  it.each(['save', 'answer'] as const)('a lost %s loses nothing and is no clash', async (loses) => {
    const { link, stored, saved, openPage } = setUp('A=1 B=1');
    let draft = openPage();
    link.loses = loses;
    draft.change(linesOf('A=1 NZ_L=1 B=1'));
    expect(await draft.save()).toBeUndefined();
    draft.change(linesOf('A=1 NZ_LEFT=1 B=1'));
    link.loses = undefined;
    if (reload) draft = openPage();
    expect(await draft.save()).toBeDefined();
    expect(saved()).toBe('A=1 NZ_LEFT=1 B=1');
    expect(stored.size).toBe(0);
  });

  it('an undo is saved, though the answer to the save before it was lost', async () => {
    const { link, saved, openPage } = setUp('A=1');
    let draft = openPage();
    link.loses = 'answer';
    draft.change(linesOf('A=2'));
    await draft.save();
    draft.undo();
    link.loses = undefined;
    if (reload) draft = openPage();
    await draft.save();
    expect(saved()).toBe('A=1');
  });

  it.each([
    ['both', 'A=2 B=5 C=1'],
    ['theirs', 'A=1 B=5 C=1'],
  ] as const)('a clash waits for the user, who keeps %s', async (choice, result) => {
    const { saved, saveElsewhere, openPage } = setUp('A=1 B=1');
    let draft = openPage();
    draft.change(linesOf('A=2 B=1'));
    saveElsewhere('A=1 B=5 C=1');
    if (reload) draft = openPage();
    expect(await draft.save()).toBeUndefined();
    expect(draft.getState().trouble).toMatchObject({ kind: 'stale', changes: ['since edit 1'] });
    expect(saved()).toBe('A=1 B=5 C=1');
    draft.settle(choice);
    await draft.save();
    expect([saved(), shown(draft)]).toEqual([result, result]);
  });
});

it("takes up someone else's edit when nothing is unsaved", async () => {
  const { saveElsewhere, openPage } = setUp('A=1');
  const draft = openPage();
  await draft.catchUp(saveElsewhere('A=2').editNumber);
  expect(shown(draft)).toBe('A=2');
  draft.change(linesOf('A=3'));
  await draft.catchUp(saveElsewhere('A=4').editNumber);
  expect(shown(draft)).toBe('A=3');
});

it('says when the browser cannot keep what is typed', () => {
  const { storage, openPage } = setUp('A=1');
  storage.setItem = () => {
    throw new Error('quota');
  };
  const draft = openPage();
  draft.change(linesOf('A=2'));
  expect(draft.getState().backedUp).toBe(false);
});

it.each([
  ['A=3 B=1', 'A=2 B=1', 'A=2 B=1'],
  ['B=1', 'A=2 B=1', 'B=1 A=2'],
  ['A=3 B=1', 'B=1', 'A=3 B=1'],
  ['A=1 B=1 C=1', 'B=1 C=2 D=1', 'B=1 C=2 D=1'],
])('combines their %s and my %s, both from A=1 B=1', (theirs, mine, result) => {
  expect(textOf(combine(linesOf(theirs), linesOf('A=1 B=1'), linesOf(mine)))).toBe(result);
});
