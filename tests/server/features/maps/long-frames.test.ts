import { expect, test } from 'vitest';
import { storeBaseline } from '../../../../server/features/maps/versions.ts';
import { JsonText } from '../../../../server/ground/documents/json-text.ts';
import { placement, smallMap } from '../../../shared/formats/export/small-map.ts';
import { useApi } from '../../../support/api.ts';
import { line } from '../../../support/scenario.ts';

const api = useApi();

test('an imported frame past IRIG’s limit is kept under its own options, and the run says that it is past', async () => {
  const { as, author, flutter, missionId, mapId } = await api.team();
  await api.scene.accepted(author, flutter, missionId, [line('VIB', 200), line('NEW', 10)]);
  const flown = smallMap([placement('VIB', 7, { wordInterval: 1250 })], {
    ...{ method: 'imported', bitRate: 4_000_000, minorFrameWords: 1250, minorFrames: 1, frameIdWord: null },
    parameters: [{ name: 'VIB', rate: '200', bits: 16 }],
  });
  const { options } = await storeBaseline(api.scene.as(author), { mapId, map: JsonText.of(flown) });
  const { id } = await api.scene.run(author, mapId, { keep: true, options });
  const run = await as.author.get(
    `query ($id: ID!) { solveRun(id: $id) {
      outcome { keep { frameKept movedCount } frame { pastLimit } } version { fitness { remarks } } } }`,
    { id },
  );
  const pastLimit = "The minor frame has 20,000 bits, which is past IRIG's limit of 16,384 bits.";
  expect(run.outcome).toEqual({ keep: { frameKept: true, movedCount: 0 }, frame: { pastLimit } });
  expect(run.version.fitness.remarks).toContain(pastLimit);
});
