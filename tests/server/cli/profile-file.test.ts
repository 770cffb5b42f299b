import { expect, it } from 'vitest';
import { loadProfileSettings } from '../../../server/cli/profile-file.ts';
import { cyclemap, save } from '../../support/cli.ts';

it('solves under a profile, with the flags on top of it', async () => {
  const list = save('list.csv', 'name,rate_hz,bits\nVIB,1000,12\nTEMP,3,12');
  const settings = { wordBits: 12, bitRateStep: 7000, modulation: 'pcm-fm' };
  const profile = save('bench.json', JSON.stringify({ name: 'Bench', settings }));
  const { stdout } = await cyclemap('solve', list, '--bit-rate-step', '100000', '--profile', profile);
  expect(stdout).toMatch(
    /^100,000 bit\/s.*\n +Width +about 0.116 MHz \(99% power, PCM\/FM.*\n.*12-bit words/,
  );
});

it.each([
  ['clock: 5', 'This is not JSON'],
  ['{"clock": 1000}', 'under "settings"'],
  ['{"settings": {}, "clock": 1000}', '"clock" is outside "settings"'],
  ['{"settings": {"clok": 1000}}', 'unknown field, "clok"'],
  ['{"settings": {"sparePercent": 10}}', '"sparePercent" is not one'],
  ['{"settings": {"maxWidthMhz": 10}}', 'needs a modulation'],
])('refuses %s, and names the file', async (text, message) => {
  await expect(loadProfileSettings(save('bad.json', text))).rejects.toThrow(
    new RegExp(`bad.json: .*${message}`),
  );
});
