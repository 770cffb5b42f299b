import { build } from './build-steps.mjs';

await build();
// In this process rather than a child, so that a signal reaches the server itself.
process.argv.splice(2, 0, 'serve');
await import('../dist/server/cli/main.js');
