import type { IncomingHttpHeaders } from 'node:http';
import type { RequestHandler } from 'express';
import { refusal, refuse } from './refusals.ts';

/**
 * Whether a browser sent this from another site's page, in which case its cookies are not the user's word. A
 * script sends neither header, and a page can forge neither.
 */
export function isCrossOrigin(headers: IncomingHttpHeaders, publicUrl: string): boolean {
  const { origin, host } = headers;
  if (origin === undefined) return ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
  if (origin === publicUrl) return false;
  // A site that is served over TLS does not trust its own name without it.
  const schemes =
    host === new URL(publicUrl).host && publicUrl.startsWith('https:') ? ['https'] : ['http', 'https'];
  return !schemes.some((scheme) => origin === `${scheme}://${host}`);
}

export function refuseCrossOrigin(publicUrl: string): RequestHandler {
  return (request, response, next) => {
    if (['GET', 'HEAD'].includes(request.method) || !isCrossOrigin(request.headers, publicUrl)) return next();
    const message =
      "Refused a request from another site. Behind a proxy, set CYCLEMAP_PUBLIC_URL to this site's address.";
    refuse(response, 403, refusal('FORBIDDEN', message));
  };
}
