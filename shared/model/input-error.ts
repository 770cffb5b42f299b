/** Bad input from a user. The message names the cause and the place, and is safe to show as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
