/** `{ ...base, ...more }`, for each line of a long list: V8 takes several times as long over that spread, and as much more memory. */
export function extended<Base extends object, More extends object>(base: Base, more: More): Base & More {
  return Object.assign({}, base, more);
}
