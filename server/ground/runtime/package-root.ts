import { fileURLToPath } from 'node:url';

/** Whether this process runs the TypeScript source, under tsx or vitest, rather than the build in dist/. */
export const RUNS_FROM_SOURCE: boolean = import.meta.url.endsWith('.ts');

/** The folder that holds package.json, prisma/ and web/, wherever the package is installed. */
export const PACKAGE_ROOT: string = fileURLToPath(
  new URL(RUNS_FROM_SOURCE ? '../../..' : '../../../..', import.meta.url),
);
