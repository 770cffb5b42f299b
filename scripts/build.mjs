// usage: node scripts/build.mjs [prisma|codegen|server|web]…
import { build } from './build-steps.mjs';

const steps = process.argv.slice(2);
await build(steps.length > 0 ? steps : undefined);
