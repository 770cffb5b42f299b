import { readdir } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { useApi } from '../../support/api.ts';

const api = useApi();

test('serves every page of docs/ to anyone, with all that it links to', async () => {
  const fetched = new Map<string, string>();
  async function get(path: string) {
    if (!fetched.has(path)) {
      const response = await fetch(api.app.url + path);
      expect(response.status, path).toBe(200);
      fetched.set(path, await response.text());
    }
    return fetched.get(path)!;
  }

  const pages = (await readdir('docs')).filter((file) => file.endsWith('.md'));
  for (const page of pages.map((file) => `/manual/${file.replace('.md', '')}`)) {
    expect(await get('/manual')).toContain(`href="${page}"`);
    const html = await get(page);
    expect(html, page).not.toMatch(/src="(?!\/)/);
    for (const [, path, anchor] of html.matchAll(/(?:href|src)="(\/manual[^"#]*|(?=#))(?:#([^"]*))?"/g)) {
      const target = await get(path || page);
      if (anchor) expect(target.includes(`id="${anchor}"`), `${page} links to ${path}#${anchor}`).toBe(true);
    }
  }
  expect(fetched.has('/manual/images/workbench.png')).toBe(true);
  expect((await fetch(`${api.app.url}/manual/no-such-page`)).status).toBe(404);
});
