import { expect, test } from 'vitest';
import { updateMap } from '../../server/features/maps/service.ts';
import { problemOf, recordProgress } from '../../server/features/solves/run-results.ts';
import { mapText, parseProblem } from '../../server/features/solves/solve-text.ts';
import { solve } from '../../shared/solver/solve.ts';
import { useSite } from '../support/browser.ts';
import { MapPage } from './pages/map-page.ts';
import { heading, openAs } from './pages/shell.ts';
import { smallMap } from './small-map.ts';

// With no worker a run lasts as long as the test needs, and the test reports its progress as a worker would.
const site = useSite({ worker: false });

test('a run shows its best map so far as it goes, and can be cancelled', async () => {
  const { scenario, engineer, mission } = await smallMap(site);
  const { database } = scenario;
  const { page, latestSolve, versions } = new MapPage(await openAs(site, engineer, null));
  const opened = page.waitForEvent('websocket');
  await page.goto(`/maps/${mission.mapId}`);
  await page.getByRole('button', { name: 'Solve', exact: true }).click();
  await latestSolve.getByText('Waiting for a worker').waitFor();

  const { id } = await database.solveRun.findFirstOrThrow({ where: { status: 'QUEUED' } });
  const outcome = await solve(parseProblem(await problemOf(database, id)));
  if (outcome.status !== 'solved') throw new Error(outcome.reason);
  const progress = { map: mapText({ ...outcome.map, optimal: false }), lowerBound: 1600 };

  // A refresh leaves the server before the report, and reaches the page after it.
  let holdAnswer: (release: () => Promise<void>) => void;
  const held = new Promise<() => Promise<void>>((resolve) => (holdAnswer = resolve));
  await page.route('/graphql', async (route) => {
    if (route.request().postDataJSON().operationName !== 'MapScreen') return route.fallback();
    const response = await route.fetch();
    const release = () => route.fulfill({ response });
    return (await response.text()).includes('Renamed') ? holdAnswer(release) : release();
  });
  await updateMap(scenario.as(engineer), mission.mapId, 1, { name: 'Renamed' });
  const release = await held;
  await Promise.all([
    (await opened).waitForEvent('framereceived', ({ payload }) => payload.includes('"progress":{')),
    database.$transaction((tx) => recordProgress(tx, id, progress)),
  ]);
  await release();
  await heading(page, 'Renamed').waitFor();
  expect(await latestSolve.textContent()).toMatch(
    /Best so far1,920 bit\/s.*20\.00% above the lower bound of 1,600 bit\/s/,
  );
  await page.unrouteAll({ behavior: 'ignoreErrors' });

  await latestSolve.getByRole('button', { name: 'Cancel solve' }).click();
  await latestSolve.getByText('The solve was cancelled').waitFor();
  expect(await versions.getByRole('link').count()).toBe(2);
});
