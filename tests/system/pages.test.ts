import { expect, onTestFinished, test } from 'vitest';
import { openPort, refuseUpgrade } from '../../server/ground/http/port.ts';
import { Renderer } from '../../server/ground/pages/renderer.ts';
import { createLog } from '../../server/ground/runtime/log.ts';

test('pages keep their status and headers on the way from their thread, and one that ended is replaced', async () => {
  const [renderer, port] = [new Renderer(createLog('error')), await openPort('127.0.0.1', 0)];
  onTestFinished(async () => void (await Promise.all([port.close(), renderer.stop()])));
  port.serve({ onRequest: (...call) => renderer.render(...call), onUpgrade: refuseUpgrade });
  const ask = async (path: string, init?: RequestInit) => {
    const response = await fetch(port.url + path, { redirect: 'manual', ...init });
    return { status: response.status, ...Object.fromEntries(response.headers), text: await response.text() };
  };

  expect(await ask('/admin')).toMatchObject({ status: 307, location: '/admin/users' });
  expect(await ask('/nowhere')).toMatchObject({ status: 404 });
  expect(await ask('/sign-in', { method: 'HEAD' })).toMatchObject({ status: 200, text: '' });

  await renderer.stop();
  expect(await ask('/sign-in', { headers: { 'x-nonce': 'abc' } })).toMatchObject({
    status: 200,
    'content-type': 'text/html; charset=utf-8',
    text: expect.stringContaining('nonce="abc"'),
  });
});
