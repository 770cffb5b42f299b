import { randomBytes } from 'node:crypto';
import type { RequestHandler } from 'express';
import helmet from 'helmet';

function contentSecurityPolicy(nonce: string, allowEval: boolean): string {
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'${allowEval ? " 'unsafe-eval'" : ''}`,
    // Mantine styles its components through style attributes, which no nonce can cover.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** `allowEval` is for Next's development mode alone. */
export function securityHeaders(publicUrl: string, allowEval: boolean): RequestHandler[] {
  const secure = publicUrl.startsWith('https:');
  const standard = helmet({
    contentSecurityPolicy: false,
    strictTransportSecurity: secure && { includeSubDomains: false },
    // Browsers honour these two only over TLS, and otherwise complain in the console.
    crossOriginOpenerPolicy: secure,
    originAgentCluster: secure,
    referrerPolicy: { policy: 'strict-origin' },
    xFrameOptions: { action: 'deny' },
  });
  const policy: RequestHandler = (request, response, next) => {
    const nonce = randomBytes(16).toString('base64');
    const text = contentSecurityPolicy(nonce, allowEval);
    response.setHeader('content-security-policy', text);
    // Next and the page layout take the nonce for their scripts from the request.
    Object.assign(request.headers, { 'content-security-policy': text, 'x-nonce': nonce });
    next();
  };
  return [standard, policy];
}
