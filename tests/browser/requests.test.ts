import iconv from 'iconv-lite';
import { beforeAll, describe, expect, it } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { changeLineRate, excludeLine } from '../../server/features/merging/service.ts';
import { saveRequest } from '../../server/features/requests/service.ts';
import { exportMap } from '../../shared/formats/export/export-map.ts';
import type { DraftLine } from '../../shared/merge/types.ts';
import { DEFAULT_OPTIONS } from '../../shared/model/options.ts';
import type { Solved } from '../../shared/model/outcome.ts';
import { solve } from '../../shared/solver/solve.ts';
import { expectAccessible, useSite } from '../support/browser.ts';
import { line, Scenario, type TestUser } from '../support/scenario.ts';
import { RequestPage } from './pages/request-page.ts';
import { openAs } from './pages/shell.ts';

const site = useSite({ worker: false });
let scenario: Scenario;
let engineer: TestUser;
let customer: TestUser;
let missionId: string;
/** The customer's one window, which each test points at a request of its own. */
let editor: RequestPage;

async function windowOf(user: TestUser) {
  return new RequestPage(
    await openAs(site, user, null, { permissions: ['clipboard-read', 'clipboard-write'] }),
  );
}

beforeAll(async () => {
  scenario = new Scenario(site.app.services);
  [engineer, customer] = [await scenario.engineer(), await scenario.customer('Flutter')];
  missionId = (await scenario.mission(engineer, [customer])).id;
  editor = await windowOf(customer);
});

async function openDraft(lines: DraftLine[] = []) {
  const { id } = await scenario.draft(customer, missionId, lines);
  await editor.page.goto(`/requests/${id}`);
  await editor.list.waitFor();
  return id;
}

async function storedLines(requestId: string) {
  const { lines } = await scenario.database.workingCopy.findUniqueOrThrow({ where: { requestId } });
  return (lines as DraftLine[]).map(({ name, rate, bits }) => `${name} ${rate} ${bits}`);
}

async function press(...keys: string[]) {
  for (const key of keys) await editor.page.keyboard.press(key);
}

async function paste(text: string) {
  await editor.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await press('Control+v');
}

const button = (name: string) => editor.page.getByRole('button', { name, exact: true });
const file = (name: string, content: string | Uint8Array) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

describe('the editor', () => {
  it('works like a spreadsheet', async () => {
    const id = await openDraft();
    await editor.type([
      ['NZ', '1.2 kHz', 'UINT16'],
      ['left wing', '4-Jan', '2 words'],
    ]);
    expect(await editor.rows()).toEqual(['NZ 1200 16 unsigned', 'left wing 4-Jan 32']);
    expect(await editor.cell(2, 'Name').getAttribute('title')).toContain('TMATS');
    expect(await button('Submit').getAttribute('aria-description')).toContain('1 problem');
    await button('1 problem').click();
    await editor.page.getByText(/is a date/).waitFor();
    await expectAccessible(editor.page);

    await editor.page.keyboard.type('99');
    await press('Escape', 'F2', 'Backspace', 'Backspace', 'Backspace', 'Backspace', '0', 'Enter', 'Home');
    await paste('NY\t3,125\t8\r\nNZ\t0,5\t8\r\n');
    expect(await editor.rows()).toEqual(['NZ 1200 16 unsigned', 'left wing 40 32', 'NY 3.125 8', 'NZ 0.5 8']);
    expect(await editor.cell(4, 'Name').getAttribute('title')).toContain('already in row 1');

    await editor.cell(1, 'Bits').click();
    await press('Shift+ArrowDown', 'Shift+ArrowDown', 'Control+d', 'Shift+ArrowLeft', 'Control+c');
    expect(await editor.page.evaluate(() => navigator.clipboard.readText())).toBe(
      '1200\t16\n40\t16\n3.125\t16',
    );
    await press('Delete', 'Control+z', 'Control+z', 'Control+y');
    await editor.cell(4, 'Name').click();
    await button('Delete 1 row').click();
    await editor.saved();
    expect(await storedLines(id)).toEqual(['NZ 1200 16', 'left wing 40 16', 'NY 3.125 16']);

    await press('Escape', 'Tab');
    expect(await editor.page.locator('aside :focus').count()).toBe(1);
  });

  it('loses nothing to a dropped connection, a reload or an ended sign-in', async () => {
    site.expectConsoleError(/Failed to load resource|WebSocket/);
    const { page } = editor;
    const id = await openDraft([line('NZ', 10)]);
    await page.route('/graphql', (route) =>
      route.request().postData()?.includes('saveRequest') ? route.abort() : route.continue(),
    );
    await editor.type([['NY', 20, 8]]);
    await page.getByText('kept in this browser').waitFor();
    await page.keyboard.type('HALF_TYP');
    await page.reload();
    expect(await editor.rows()).toEqual(['NZ 10 16', 'NY 20 8', 'HALF_TYP']);
    await page.unroute('/graphql');
    await editor.saved();
    expect(await storedLines(id)).toHaveLength(3);

    await page.context().clearCookies();
    await editor.setCell(1, 'Rate', '50');
    await editor.dialog.getByLabel('Password').first().fill(customer.password);
    await press('Enter');
    await editor.saved();
    expect((await storedLines(id))[0]).toBe('NZ 50 16');
  });

  it('shows what someone else changed meanwhile, and keeps both changes', async () => {
    const { id, editNumber } = await scenario.draft(customer, missionId, [line('NZ', 10), line('NY', 10)]);
    await editor.page.goto(`/requests/${id}`);
    // Held back until the other edit is in, so that the page cannot have heard of that first.
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    await editor.list.waitFor();
    await editor.page.route('/graphql', (route) => held.then(() => route.continue()));
    await editor.setCell(1, 'Rate', '20');
    await saveRequest(scenario.as(engineer), id, editNumber, {
      lines: [line('NZ', 10, 12), line('NY', 10), line('NX', 5)],
    });
    release();
    await editor.page
      .getByRole('region', { name: 'What changed' })
      .getByText(/added NX/)
      .waitFor();
    await expectAccessible(editor.page);
    await button('Keep both sets of changes').click();
    await editor.saved();
    await editor.page.unroute('/graphql');
    expect(await storedLines(id)).toEqual(['NZ 20 12', 'NY 10 16', 'NX 5 16']);
  });

  it('holds 50,000 rows, of which only those on screen exist', async () => {
    await openDraft(Array.from({ length: 50_000 }, (_, index) => line(`P${index + 1}`, 1)));
    await editor.page.getByPlaceholder('Find').fill('P49999');
    await editor.cell(49_999, 'Name').waitFor();
    expect((await editor.rows()).length).toBeLessThan(60);
  });
});

describe('the import', () => {
  it('adds a long list whole and once, or not at all if it is cancelled on the way', async () => {
    const id = await openDraft([line('OLD', 1)]);
    const names = Array.from({ length: 4500 }, (_, index) => `P${index}`);
    const long = file('long.csv', ['Name,Rate,Bits', ...names.map((name) => `${name},1,16`)].join('\n'));
    /** In one task, so that the second comes before the list has been taken. */
    async function clickBoth(...labels: string[]) {
      await editor.chooseFile(long);
      await editor.dialog.getByText('no problems').waitFor();
      await editor.dialog.getByRole('button').evaluateAll(async (buttons: HTMLElement[], wanted) => {
        for (const label of wanted) await buttons.find(({ textContent }) => textContent === label)!.click();
      }, labels);
      await editor.dialog.waitFor({ state: 'detached' });
    }
    await clickBoth('Add to the list', 'Cancel');
    await clickBoth('Add to the list', 'Add to the list');
    await editor.saved();
    expect(await storedLines(id)).toEqual(['OLD', ...names].map((name) => `${name} 1 16`));
  });

  it('brings meanings into the editor, which shows only the columns in use until asked', async () => {
    await openDraft();
    const headings = async () => (await editor.list.getByRole('columnheader').allTextContents()).slice(9);
    expect(await headings()).toEqual([]);
    await editor.chooseFile(file('a.csv', 'Name;Rate;Bits;Type;LSB;Owner\nNZ;10;12;float;0,50;Loads\n'));
    await editor.dialog.getByText('Column F ("Owner") is not used.').waitFor();
    await editor.confirm('Add to the list');
    expect([await headings(), await editor.rows()]).toEqual([['Type', 'Scale'], ['NZ 10 12 float 0.50']]);
    await button('1 warning').click();
    await editor.page.getByText('A float has 32 or 64 bits, not 12.').waitFor();
    await editor.page.keyboard.insertText('int12');
    await press('Enter');
    await button('More columns').click();
    expect(await headings()).toHaveLength(11);
    await press('ArrowUp', 'Tab', 'Tab', 'Tab', 'Tab');
    await editor.page.keyboard.insertText('-1,5');
    await press('Enter');
    await button('Hide unused columns').click();
    expect(await headings()).toEqual(['Type', 'Scale', 'Offset']);
    expect(await editor.rows()).toEqual(['NZ 10 12 signed 0.50 -1.5']);
  });

  const preview = () => editor.dialog.getByRole('grid');
  const previewCell = (row: number, column: number) =>
    preview().locator(`[data-row="${row - 1}"][data-column="${column}"]`);

  it('lets the user mend the encoding, the columns and the cells before anything is saved', async () => {
    const id = await openDraft([line('OLD', 1)]);
    const text = 'Flight 3\nName;How often;Bits\nКрен;1.000;16\nFUEL;2-Jan;12\nSPARE;?;?\n';
    await editor.chooseFile(file('list.csv', iconv.encode(text, 'windows-1251')));
    await editor.dialog.getByText('no column of rates').waitFor();
    await editor.dialog.getByLabel('Encoding').selectOption('windows-1251');
    await preview().getByText('Крен').waitFor();
    await editor.dialog.getByLabel('Column B holds').selectOption('rate');
    await editor.dialog.getByText('4 problems').waitFor();
    await expectAccessible(editor.page);

    await editor.dialog.getByLabel('Decimal mark').selectOption(',');
    await editor.dialog.getByRole('button', { name: /^Row 4 \(FUEL\)/ }).click();
    await editor.page.keyboard.type('1/2');
    await previewCell(5, -1).click();
    await press('Delete', 'Escape');
    await editor.dialog.getByLabel('Decimal mark').press('Escape');
    expect(await previewCell(4, 0).textContent()).toBe('0.5 Hz · 12 bits · FUEL');
    expect(await storedLines(id)).toEqual(['OLD 1 16']);
    await editor.confirm('Replace the list');
    await editor.saved();
    expect(await storedLines(id)).toEqual(['Крен 1000 16', 'FUEL 0.5 12']);
  });

  it('reads a long list and its corrections on another thread, and takes only what is up to date', async () => {
    const id = await openDraft();
    const rows = Array.from(
      { length: 8000 },
      (_, index) => `CHANNEL_${index},${index === 1 ? 'fast' : 2},16`,
    );
    await editor.chooseFile(file('long.csv', ['Name,Rate,Bits', ...rows].join('\n')));
    await editor.dialog.getByText('7,999 parameters read, 1 problem').waitFor();
    expect(editor.page.workers()).toHaveLength(1);

    await previewCell(3, 2).click();
    await editor.page.keyboard.type('5\n6\n7\n');
    await press('Control+z');
    await editor.confirm('Add to the list');
    await editor.saved();
    const stored = await storedLines(id);
    expect(stored).toHaveLength(8000);
    expect(stored.slice(1, 4)).toEqual(['CHANNEL_1 5 16', 'CHANNEL_2 6 16', 'CHANNEL_3 2 16']);
    await expect.poll(() => editor.page.workers()).toEqual([]);
  });

  it('takes a sheet of a workbook, a TMATS link, and pasted cells that have headings', async () => {
    const id = await openDraft();
    const sheet = (name: string, rate: number) => ({
      sheet: name,
      data: [
        ['Signal', 'Hz', 'Words'],
        [name, rate, 2],
      ],
    });
    await editor.chooseFile(
      file('lists.xlsx', await writeXlsxFile([sheet('WING', 5), sheet('TAIL', 1 / 60)]).toBuffer()),
    );
    await editor.dialog.getByLabel('Sheet').selectOption('TAIL');
    await preview().getByText('1/60 Hz').waitFor();
    await editor.confirm('Add to the list');

    const { map } = (await solve({
      parameters: [{ name: 'FLOWN', rate: '8', bits: 16 }],
      options: DEFAULT_OPTIONS,
    })) as Solved;
    await editor.upload(file('flight.tmt', (await exportMap(map, 'tmats')).bytes as Uint8Array));

    await editor.cell(1, 'Name').click();
    await paste('Bits\tParameter\tPeriod (ms)\n12\tPASTED\t20');
    await editor.confirm('Add to the list');
    await editor.saved();
    expect(await storedLines(id)).toEqual(['TAIL 1/60 32', 'FLOWN 8 16', 'PASTED 50 12']);

    await editor.chooseFile(file('list.pdf', '%PDF-1.7'));
    await editor.dialog.getByText('it seems to be a PDF document').waitFor();
  });

  it('asks whether a column gives sizes or positions', async () => {
    const id = await openDraft();
    await editor.chooseFile(file('flags.csv', 'Name,Word,Bits,Rate\nA,34,1,10\nB,34,2,10\nC,34,7,10'));
    await editor.dialog.getByRole('button', { name: 'could be a size or a position' }).waitFor();
    await button('These columns are right').click();
    await preview().getByText('7 bits').waitFor();
    await editor.confirm('Add to the list');
    await editor.saved();
    expect(await storedLines(id)).toEqual(['A 10 1', 'B 10 2', 'C 10 7']);
  });
});

it('carries a request from its return to the rates that it will fly at, and on to the next mission', async () => {
  const mission = await scenario.mission(engineer, [customer], { name: 'Flight 2' });
  const { id } = await scenario.submitted(customer, mission.id, [
    line('VIB', 5000),
    line('ALT', 7),
    line('OLD', 1),
  ]);
  const review = await windowOf(engineer);
  await Promise.all([editor, review].map(({ page }) => page.goto(`/requests/${id}`)));
  await review.returnWith('VIB is too fast for this link.');
  await editor.page.getByRole('blockquote').getByText('VIB is too fast for this link.').waitFor();
  await editor.setCell(1, 'Rate', '100');
  await editor.setCell(3, 'Name', 'NEW');
  await editor.submit('Slowed down.');

  const changes = review.page.getByRole('grid', { name: 'Changes' });
  expect(await review.rows(changes)).toEqual([
    'Changed VIB 5000 → 100 16',
    'Added NEW 1 16',
    'Removed OLD 1 16',
  ]);
  await expectAccessible(review.page);
  await review.accept();
  await review.page.close();

  await changeLineRate(
    scenario.as(engineer),
    { requestId: id, name: 'VIB' },
    '50',
    'The filter is at 10 Hz.',
  );
  await excludeLine(scenario.as(engineer), { requestId: id, name: 'NEW' }, 'No sensor is fitted.');
  const version = await scenario.solved(engineer, mission.mapId, {
    options: { minorFrameRate: '50', minorFrames: 5 },
  });
  await scenario.approved(engineer, await scenario.engineer('Reviewing engineer'), version.id);
  await editor.openTab('Flying rates');
  await expect
    .poll(() => editor.rows(editor.page.getByRole('grid', { name: 'Flying rates' })))
    .toEqual([
      expect.stringMatching(/^VIB 100 Hz 1,600 bit\/s Otherwise 50 Hz .*The filter is at 10 Hz/),
      expect.stringMatching(/^NEW 1 Hz 16 bit\/s Left out .*No sensor is fitted/),
      expect.stringMatching(/^ALT 7 Hz 112 bit\/s As asked (10|50) Hz$/),
    ]);
  await expectAccessible(editor.page);

  await button('More').click();
  await editor.page.getByRole('menuitem', { name: 'Copy to a mission' }).click();
  await editor.dialog.getByLabel('To the mission').selectOption(missionId);
  await editor.confirm('Copy');
  await editor.waitForState('Draft');
  expect(await editor.rows()).toEqual(['VIB 100 16', 'ALT 7 16', 'NEW 1 16']);
  await button('More').click();
  await editor.page.getByRole('menuitem', { name: 'Withdraw' }).click();
  await editor.confirm('Withdraw');
  await editor.waitForState('Withdrawn');
});
