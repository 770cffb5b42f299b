// The server from source, with pages that reload as they are edited. Takes --demo.
import { serve } from '../server/app/serve.ts';

await serve({ demo: process.argv.includes('--demo'), worker: true, pages: 'live' });
