// What a release promises to keep, besides its GraphQL schema: one name to a line.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { FILE_ROUTES } from '../../server/app/file-routes.ts';
import { readSettings } from '../../server/ground/runtime/settings.ts';
import { EXPORT_FORMATS } from '../../shared/index.ts';

function found(text: string, pattern: RegExp) {
  return [...text.matchAll(pattern)].map((match) => match.slice(1).join(' '));
}

async function help(...command: string[]) {
  return (await promisify(execFile)(process.execPath, ['dist/server/cli/main.js', ...command, '--help']))
    .stdout;
}

async function commandsAndFlags() {
  const commands = found((await help()).split('Commands:')[1]!, /^ {2}([a-z-]+)/gm).filter(
    (name) => name !== 'help',
  );
  const each = commands.map(async (command) => {
    const flags = found(await help(command), /^ {2}((?:-\w, )?--[\w-]+)/gm).flatMap((flag) =>
      flag.split(', '),
    );
    return [`command ${command}`, ...flags.map((flag) => `flag ${command} ${flag}`)];
  });
  return (await Promise.all(each)).flat();
}

function settings() {
  const read = new Set<string>();
  readSettings(new Proxy({}, { get: (_, name) => void read.add(String(name)) }));
  return [...read].map((name) => `setting ${name}`);
}

function routes() {
  const accounts = readFileSync('server/features/accounts/router.ts', 'utf8');
  return [
    ...FILE_ROUTES.map(({ method, path }) => `route /files ${method} ${path}`),
    ...found(accounts, /routes\.(get|post)\('([^']+)'/g).map((route) => `route /auth ${route}`),
  ];
}

/** From the source, since types leave no trace at run time. */
function libraryExports() {
  const lists = found(readFileSync('shared/index.ts', 'utf8'), /^export (?:type )?\{([^}]*)\}/gm);
  return found(lists.join(), /(\w+)\s*(?:,|$)/g).map((name) => `export ${name}`);
}

export async function publicInterface() {
  const formats = EXPORT_FORMATS.map((format) => `format ${format}`);
  return [...(await commandsAndFlags()), ...settings(), ...routes(), ...libraryExports(), ...formats].sort();
}
