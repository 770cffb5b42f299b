import { expect, test } from 'vitest';
import { mentionedIn } from '../../../../server/features/comments/mentions.ts';

const READERS = ['Loads', 'Loads lead', 'Range safety', 'Télémesure (A+B)'].map((name, index) => ({
  id: name,
  name,
  email: `user${index}@test.example`,
}));

test.each([
  ['@loads LEAD, look', ['Loads lead']],
  ['@Loads leads', ['Loads']],
  ['(@Range) and @user1@test.example.', ['Range safety', 'Loads lead']],
  ['@Te\u0301le\u0301mesure (A+B) @Télémesure', ['Télémesure (A+B)']],
  ['write to me@Loads, or @Ranger, or Loads, or @', []],
])('%j mentions %j', (body, ids) => {
  expect(mentionedIn(body, READERS)).toEqual(ids);
});
