import { pathToFileURL } from 'node:url';
import { build } from './build-steps.mjs';
import { binOf, ROOT } from './commands.mjs';

await build();
process.chdir(ROOT);
process.argv.splice(2, 0, 'run');
await import(pathToFileURL(binOf('vitest', 'vitest')).href);
