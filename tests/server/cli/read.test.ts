import { expect, it } from 'vitest';
import { cyclemap, save } from '../../support/cli.ts';

const MESSY = 'Survey\nSignal;Planned;Rate;Words;Kind\n"A, left";1.000;x;2;\nB;1/60;y;1;stream\n';

it('prints the clean list alone on standard output, as its flags settle it', async () => {
  const flags = ['--column', 'rate=Planned', '--decimal-mark', 'comma', '--word-bits', '12'];
  const { code, stdout, stderr } = await cyclemap(
    'read',
    save('messy.csv', `${MESSY}B;1/60;;1;stream`),
    ...flags,
  );
  expect([code, stdout]).toEqual([0, 'name,rate_hz,bits,kind\n"A, left",1000,24,\nB,1/60,12,stream\n']);
  expect(stderr).toMatch(/^warning: Column C \("Rate"\) is not used.*\nwarning: Row 5 \(B\)/);
});

it('exits with 2 and names every problem, and the flag that settles one', async () => {
  const { code, stdout, stderr } = await cyclemap(
    'read',
    save('bad.csv', 'name;rate;bits\nA;1.000;8\nB;5-Jan;8'),
  );
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/Row 2 \(A\).*--decimal-mark.*\n.*Row 3 \(B\).*date/);
});
