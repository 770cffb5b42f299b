// Turns floors.mjs into rules. Type imports and late imports count like any other.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { FLOORS } from './floors.mjs';

const BUILT = /^(\.|generated$|node_modules$)/;

/** Every folder that holds two or more folders. Next's routes import nothing of each other, and need no order. */
function* parents(folder) {
  const children = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !BUILT.test(entry.name))
    .map(({ name }) => name);
  if (children.length > 1) yield [folder, children];
  for (const child of children) if (`${folder}/${child}` !== 'web/app') yield* parents(`${folder}/${child}`);
}

function floorRules([parent, children]) {
  const order = FLOORS[parent] ?? [];
  const unplaced = children.find((child) => !order.includes(child));
  if (unplaced) throw new Error(`Give ${parent}/${unplaced} its place in floors.mjs.`);
  return order.slice(0, -1).map((folder, index) => ({
    name: 'imports-only-go-down',
    from: { path: `^${parent}/${folder}/` },
    to: { path: `^${parent}/(${order.slice(index + 1).join('|')})/` },
  }));
}

const RULES = [
  { name: 'the-core-stands-alone', from: { path: '^shared/' }, to: { path: '^(server|web)/' } },
  { name: 'the-core-needs-no-node', from: { path: '^shared/' }, to: { dependencyTypes: ['core'] } },
  {
    name: 'the-core-needs-no-database-or-react',
    from: { path: '^shared/' },
    to: { path: 'node_modules/(@types/)?(react|pg|@prisma)/' },
  },
  { name: 'the-server-has-no-pages', from: { path: '^server/' }, to: { path: '^web/' } },
  { name: 'the-web-uses-only-http', from: { path: '^web/' }, to: { path: '^server/' } },
  { name: 'no-source-imports-a-test', from: {}, to: { path: '^(tests|scripts)/' } },
  { name: 'every-import-resolves', from: {}, to: { couldNotResolve: true, path: '^(\\.|@/|@shared/)' } },
  ...['shared', 'server', 'web'].flatMap((top) => [...parents(top)]).flatMap(floorRules),
];

export default {
  forbidden: RULES.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules|/generated/' },
    exclude: { path: '/\\.next/|next-env\\.d\\.ts' },
    tsPreCompilationDeps: true,
    // The aliases of web/tsconfig.json, from the root, which is where this tool looks for them.
    tsConfig: { fileName: path.resolve('scripts/layout/aliases.json') },
  },
};
