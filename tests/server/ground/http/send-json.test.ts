import { once } from 'node:events';
import { get } from 'node:http';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import type { Piece } from '../../../../server/ground/documents/pieces.ts';
import { openPort, refuseUpgrade } from '../../../../server/ground/http/port.ts';
import { sendJson } from '../../../../server/ground/http/send-json.ts';

async function serving(pieces: Piece[]) {
  const sent: Promise<void>[] = [];
  const port = await openPort('127.0.0.1', 0);
  onTestFinished(port.close);
  port.serve({
    onRequest: express().use((_, response) => void sent.push(sendJson(response, pieces))),
    onUpgrade: refuseUpgrade,
  });
  return { url: port.url, sent };
}

test.each(['', 'a', 'ab', 'abc'])(
  'a long answer arrives whole wherever its characters fall, after "%s"',
  async (start) => {
    const text = start + '🚀'.repeat(400_000) + 'x'.repeat(600_000) + 'é';
    const { url } = await serving(['["', text, Buffer.from('","é"]')]);
    const response = await fetch(url);
    expect(response.headers.get('content-type')).toContain('application/json');
    expect((await response.text()) === JSON.stringify([text, 'é'])).toBe(true);
  },
);

test('a reader who leaves in the middle is no fault', async () => {
  const { url, sent } = await serving(['x'.repeat(50_000_000)]);
  const [response] = await once(get(url), 'response');
  response.destroy();
  await expect(sent[0]).resolves.toBeUndefined();
});
