import type { Page } from 'playwright-core';
import { beforeAll, expect, it } from 'vitest';
import { createProfile } from '../../server/features/profiles/service.ts';
import { expectAccessible, useSite } from '../support/browser.ts';
import { line, Scenario, type TestUser } from '../support/scenario.ts';
import { vehicleFor } from '../support/vehicles.ts';
import { openAs } from './pages/shell.ts';

const site = useSite({ worker: false });
/** The other scheme changes nothing that any other rule looks at. */
const RULES_OF_COLOUR = ['color-contrast', 'link-in-text-block'];
const TABLET = { width: 820, height: 1180 };

let admin: TestUser;
let customer: TestUser;
let ids: Record<'mission' | 'map' | 'request' | 'version' | 'proposal' | 'vehicle', string>;

beforeAll(async () => {
  const scene = new Scenario(site.app.services);
  const [engineer, loads] = [await scene.engineer(), await scene.customer('Loads')];
  [admin, customer] = [await scene.admin(), await scene.customer('Flutter')];
  const mission = await scene.mission(engineer, [customer, loads]);
  const lines = [line('TIP', 100, 16, { units: 'g', description: 'Wing tip' }), line('AIRSPEED', 10)];
  const request = await scene.accepted(engineer, customer, mission.id, lines);
  await scene.approved(engineer, admin, (await scene.solved(engineer, mission.mapId)).id);
  const version = await scene.solved(engineer, mission.mapId);
  await scene.inReview(engineer, version.id);
  const proposal = await scene.proposed(engineer, 'FIT', mission.mapId, { options: { maxBitRate: 1600 } });
  const vehicle = await vehicleFor(scene, engineer, mission.id, [{ name: 'TIP', bits: 16, units: 'g' }]);
  await createProfile(scene.as(engineer), { name: 'S-band', settings: { modulation: 'pcm-fm' } });
  await scene.accepted(engineer, loads, mission.id, [line('AIRSPEED', 20, 12)], 'Gauges');
  await scene.revise(customer, request.id, [...lines, line('TAIL', 50)]);
  ids = {
    mission: mission.id,
    map: mission.mapId,
    request: request.id,
    version: version.id,
    proposal: proposal.id,
    vehicle,
  };
});

/** Each path comes with a text that shows that the page has its data. */
async function check(page: Page, pages: Record<string, string>) {
  for (const [path, text] of Object.entries(pages)) {
    await page.goto(path);
    await page.getByRole('main').getByText(text).filter({ visible: true }).first().waitFor();
    await expect.poll(() => page.getByRole('status', { name: 'Loading' }).count()).toBe(0);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      // The manual is a plain document, which takes its colours as it loads.
      if (path.startsWith('/manual')) await page.reload();
      else await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor();
      await expectAccessible(page, colorScheme === 'dark' ? RULES_OF_COLOUR : undefined);
    }
    const desktop = page.viewportSize()!;
    for (const size of [TABLET, desktop]) {
      await page.setViewportSize(size);
      const message = `sideways scrolling of ${path} at ${size.width} px`;
      await expect
        .poll(() => page.evaluate('document.documentElement.scrollWidth'), { message })
        .toBeLessThanOrEqual(size.width);
    }
  }
}

it('shows each page to an admin in light and dark, with no errors or serious axe findings', async () => {
  await check(await openAs(site, admin, null), {
    '/': 'Review version 2',
    '/missions': 'Flight 1',
    [`/missions/${ids.mission}`]: 'Version 1',
    [`/missions/${ids.mission}/merge`]: 'The sizes differ',
    [`/missions/${ids.mission}/settings`]: 'Reserved words',
    [`/requests/${ids.request}`]: 'TAIL',
    [`/maps/${ids.map}`]: 'Version 2',
    [`/versions/${ids.version}`]: 'AIRSPEED',
    [`/proposals/${ids.proposal}`]: 'Left out',
    '/vehicles': 'Aircraft 1',
    [`/vehicles/${ids.vehicle}`]: 'TIP',
    '/profiles': 'S-band',
    '/search?text=air': 'AIRSPEED',
    '/search?parameter=AIRSPEED': 'Flight 1',
    '/manual/worked-example': 'three spreadsheets',
    '/audit': 'Flight 1',
    '/account': 'No tokens',
    '/admin/users': 'Flutter lead',
    '/admin/customers': 'Loads',
    '/admin/sign-in': 'With a password.',
    '/admin/approval': 'another engineer',
  });
});

it('does the same for a customer', async () => {
  await check(await openAs(site, customer, null), {
    '/': 'Nothing waits for you',
    [`/missions/${ids.mission}`]: 'AIRSPEED',
    [`/requests/${ids.request}`]: 'AIRSPEED',
    [`/missions/${ids.mission}/merge`]: 'was not found',
    [`/proposals/${ids.proposal}`]: 'Only an engineer',
    '/search?parameter=AIRSPEED': 'Flight 1',
    '/audit': 'Only an engineer',
  });
});

it('does the same for a stranger', async () => {
  await check(await site.newPage(), {
    '/sign-in': 'Forgot your password?',
    '/reset#spent': 'no longer works',
  });
});
