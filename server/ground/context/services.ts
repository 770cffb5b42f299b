import type { Database } from '../database/client.ts';
import type { EventBus } from '../events/event-bus.ts';
import type { Log } from '../runtime/log.ts';
import type { MailSettings, SingleSignOnSettings } from '../runtime/settings.ts';

/** What every feature of a running server may use. */
export interface Services {
  database: Database;
  events: EventBus;
  log: Log;
  settings: {
    /** The origin at which users reach the server, for links. Cookies are Secure when it is https. */
    publicUrl: string;
    /** Random, and the same on every server of one database. */
    secret: string;
    singleSignOn?: SingleSignOnSettings;
    mail?: MailSettings;
  };
}
