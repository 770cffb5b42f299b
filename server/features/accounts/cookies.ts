import { createHmac } from 'node:crypto';
import type { CookieOptions, Request, Response } from 'express';
import type { Services } from '../../ground/context/services.ts';
import { hashSecret } from './secrets.ts';

/** A cookie whose text is `value.signature`. The value may hold only the letters of base64url. */
export class SignedCookie {
  constructor(
    private readonly settings: Services['settings'],
    private readonly name: string,
    private readonly lifeMs: number,
  ) {}

  /** The value in a Cookie header, if the signature is ours. */
  read(header: string | undefined): string | undefined {
    const start = `${this.name}=`;
    const pair = header?.split(';').find((each) => each.trimStart().startsWith(start));
    const text = pair?.trim().slice(start.length) ?? '';
    const [value = ''] = text.split('.');
    // Comparing hashes tells nothing, by its timing, of the signature itself.
    return hashSecret(text) === hashSecret(encodeURIComponent(this.signed(value))) ? value : undefined;
  }

  set(response: Response, value: string): void {
    response.cookie(this.name, this.signed(value), this.options(response.req, this.lifeMs));
  }

  clear(response: Response): void {
    response.cookie(this.name, '', this.options(response.req, 0));
  }

  private signed(value: string): string {
    return `${value}.${createHmac('sha256', this.settings.secret).update(value).digest('base64')}`;
  }

  private options(request: Request, maxAge: number): CookieOptions {
    const origins = [this.settings.publicUrl, request.headers.origin];
    const secure = request.secure || origins.some((origin) => origin?.startsWith('https:'));
    return { maxAge, secure, httpOnly: true, sameSite: 'lax' };
  }
}
