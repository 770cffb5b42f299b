import { clearInterval, setInterval } from 'node:timers';
import { build } from './build-steps.mjs';

// npm passes SIGTERM to the shell that it put between us, and some shells die without passing it on.
const parent = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, 'SIGTERM');
}, 100).unref();

await build();
// In this process rather than a child, so that a signal reaches the server itself.
process.argv.splice(2, 0, 'serve');
await import('../dist/server/cli/main.js');
