/** The sign-in page, with the way back to the page at `address`. */
export function signInPageFor(address: string): string {
  const { pathname, search, hash } = new URL(address);
  const next = pathname + search + hash;
  return next === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next })}`;
}

/** Where the sign-in page at `address` leads. Anyone can write such an address, so never to another site. */
export function pageAfterSignIn(address: string): string {
  const { origin, searchParams } = new URL(address);
  const next = searchParams.get('next') ?? '/';
  const target = URL.canParse(next, origin) ? new URL(next, origin) : undefined;
  return target?.href.startsWith(`${origin}/`) ? target.href : `${origin}/`;
}
