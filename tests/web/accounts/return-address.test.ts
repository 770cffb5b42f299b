import { expect, it } from 'vitest';
import { pageAfterSignIn, signInPageFor } from '../../../web/accounts/return-address.ts';

const SITE = 'https://maps.example';

it('returns to the page that was asked for, with its query and fragment', () => {
  const page = `${SITE}/versions/7?select=A%26B#table`;
  expect(pageAfterSignIn(SITE + signInPageFor(page))).toBe(page);
  expect(pageAfterSignIn(`${SITE}/sign-in`)).toBe(`${SITE}/`);
});

it.each([
  'https://other.example/',
  '//other.example',
  '/\\other.example',
  'https://maps.example.other.example/',
  'javascript:void(0)',
  `blob:${SITE}/1`,
  'http://[',
])('stays on the site when asked to go to %s', (next) => {
  expect(pageAfterSignIn(`${SITE}/sign-in?${new URLSearchParams({ next })}`)).toBe(`${SITE}/`);
});
