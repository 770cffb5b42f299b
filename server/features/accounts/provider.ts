import type { Configuration } from 'openid-client';
import type { SingleSignOnSettings } from '../../ground/runtime/settings.ts';
import type { Identity } from './identities.ts';

const TIMEOUT_SECONDS = 10;

/** What ties the provider's answer to the browser that asked. */
export interface Challenge {
  state: string;
  nonce: string;
  verifier: string;
}

/** Loaded when first needed, since most sites have no provider. */
const library = (): Promise<typeof import('openid-client')> => import('openid-client');

/** The authorization code flow of OpenID Connect, with PKCE. */
export class Provider {
  private configuration?: Configuration;

  constructor(
    private readonly settings: SingleSignOnSettings,
    private readonly callbackUrl: string,
  ) {}

  /** Where to send the browser. */
  async authorizationUrl({ state, nonce, verifier }: Challenge): Promise<string> {
    const openId = await library();
    return openId.buildAuthorizationUrl(await this.discover(), {
      redirect_uri: this.callbackUrl,
      scope: 'openid email',
      state,
      nonce,
      code_challenge: await openId.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    }).href;
  }

  /** Who the provider says has signed in. `query` is what it sent the browser back with. */
  async identify(query: string, { state, nonce, verifier }: Challenge): Promise<Identity> {
    const [openId, configuration] = [await library(), await this.discover()];
    const tokens = await openId.authorizationCodeGrant(configuration, new URL(this.callbackUrl + query), {
      expectedState: state,
      expectedNonce: nonce,
      pkceCodeVerifier: verifier,
    });
    const claims = tokens.claims()!;
    const askAgain = claims.email_verified === undefined && configuration.serverMetadata().userinfo_endpoint;
    const { email, email_verified } = askAgain
      ? await openId.fetchUserInfo(configuration, tokens.access_token, claims.sub)
      : claims;
    const verifiedEmail = email_verified === true && typeof email === 'string' ? email : undefined;
    return { issuer: claims.iss, subject: claims.sub, verifiedEmail };
  }

  /** Not at start-up: a provider that is down must not keep the server down. */
  private async discover(): Promise<Configuration> {
    if (this.configuration) return this.configuration;
    const openId = await library();
    const { issuer, clientId, clientSecret } = this.settings;
    const authentication = clientSecret ? openId.ClientSecretBasic(clientSecret) : openId.None();
    // The settings allow plain HTTP on loopback only.
    const plainHttp = new URL(issuer).protocol === 'http:' ? [openId.allowInsecureRequests] : [];
    return (this.configuration = await openId.discovery(
      new URL(issuer),
      clientId,
      undefined,
      authentication,
      {
        timeout: TIMEOUT_SECONDS,
        execute: [openId.enableNonRepudiationChecks, ...plainHttp],
      },
    ));
  }
}
