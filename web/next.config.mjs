// Plain JavaScript with no outside imports: an installed server reads this file without the build tools.
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  agentRules: false,
  // The server that hosts the pages compresses every response.
  compress: false,
  images: { unoptimized: true },
  // `npm run typecheck` checks the types, so that a first start does not wait for it.
  typescript: { ignoreBuildErrors: true },
  redirects: async () => [
    { source: '/admin', destination: '/admin/users', permanent: false },
    // Browsers ask for it whenever they show a response that names no icon, such as a report.
    { source: '/favicon.ico', destination: '/icon.svg', permanent: false },
  ],
  turbopack: { root },
  outputFileTracingRoot: root,
  experimental: {
    cpus: 1,
    // A page is loaded when it is first asked for, so that a start has the cores to itself.
    preloadEntriesOnStart: false,
    turbopackSourceMaps: false,
    optimizePackageImports: ['@mantine/core', '@mantine/hooks'],
  },
};

export default config;
