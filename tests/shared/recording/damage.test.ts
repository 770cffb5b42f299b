import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exportMap } from '../../../shared/formats/export/export-map.ts';
import { readTmats } from '../../../shared/formats/tmats/read-tmats.ts';
import { InputError } from '../../../shared/model/input-error.ts';
import { checkRecording, RecordingCheck } from '../../../shared/recording/check-recording.ts';
import { PCM, seal, takeApart } from '../formats/chapter10/packets.ts';
import { randomMap } from '../formats/export/random-map.ts';
import { damaged, harms } from './damage.ts';

const RUNS = Number(process.env.CYCLEMAP_DAMAGE_RUNS ?? 200);
const MEGABYTE = 2 ** 20;

const recordings = await Promise.all(
  fc.sample(randomMap(), 6).map(async (found, index) => {
    const map = { ...found, bitRate: 40 * found.wordBits * found.minorFrameWords, randomized: index > 3 };
    return { map, bytes: (await exportMap(map, 'ch10', { seconds: 2, packed: index % 2 === 1 })).bytes };
  }),
);
const recording = fc.constantFrom(0, 1, 2, 3, 4, 5).map((index) => recordings[index]!);

async function refusalOr<Result>(work: () => Result) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

it(
  'gives a report or a plain refusal for any damage, and takes little memory',
  { timeout: 200 * RUNS },
  async () => {
    let reports = 0;
    await fc.assert(
      fc.asyncProperty(fc.nat(5), harms, fc.boolean(), async (index, harm, withMap) => {
        const { map, bytes } = recordings[index]!;
        const file = damaged(bytes, harm);
        const before = process.memoryUsage().arrayBuffers;
        const report = await refusalOr(() => checkRecording(file, withMap ? { map } : {}));
        await refusalOr(() => readTmats(file));
        expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(40 * MEGABYTE);
        if (!report) return;
        reports++;
        expect(JSON.stringify(report)).not.toMatch(/NaN|undefined|Infinity|null/);
        if (report.passed) expect(report.channels[0]!.minorFrames).toBeGreaterThan(0);
      }),
      { numRuns: RUNS },
    );
    expect(reports).toBeGreaterThan(RUNS / 2);
  },
);

it('never passes a recording with a wrong bit in a PCM packet, and reads the others', async () => {
  await fc.assert(
    fc.asyncProperty(recording, fc.nat(), fc.nat(), async ({ bytes }, which, bit) => {
      const packets = takeApart(bytes).filter(({ type }) => type === PCM);
      const { offset, length } = packets[which % packets.length]!;
      const file = Buffer.from(bytes);
      file[offset + ((bit >> 3) % length)]! ^= 1 << (bit & 7);
      const { passed, channels } = await checkRecording(file);
      expect(passed).toBe(false);
      expect(channels[0]!.minorFrames).toBeGreaterThan(70);
    }),
    { numRuns: 80 },
  );
});

it.each([20_000_000, 134_217_728, 2 ** 32 - 4])(
  'holds little of a long file whose setup record claims %i bytes',
  (claim) => {
    const file = Buffer.from(recordings[0]!.bytes);
    file.writeUInt32LE(claim, 4);
    seal(file, 0);
    const [check, zeros] = [new RecordingCheck(), new Uint8Array(MEGABYTE)];
    const before = process.memoryUsage().arrayBuffers;
    check.push(file);
    for (let count = 0; count < 24; count++) check.push(zeros);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(
      claim > 20 * MEGABYTE ? 8 * MEGABYTE : 100 * MEGABYTE,
    );
    expect(check.finish().passed).toBe(false);
  },
);
