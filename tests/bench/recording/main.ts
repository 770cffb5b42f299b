import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { chmod, mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { request, type IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { json, text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import fc from 'fast-check';
import { textTable } from '../../../server/cli/text-table.ts';
import { exportMap } from '../../../shared/formats/export/export-map.ts';
import { formatNumber } from '../../../shared/model/number-text.ts';
import type { RecordingReport } from '../../../shared/recording/report.ts';
import { randomMap } from '../../shared/formats/export/random-map.ts';
import { damaged, harms } from '../../shared/recording/damage.ts';
import { Processes } from '../../support/processes.ts';
import { addUser, mapToSolve, solveMap } from '../../support/remote-planning.ts';
import { RemoteUser } from '../../support/remote-user.ts';
import { describeMachine, percentile } from '../figures.ts';

const flags = new Command('npm run bench:recording --')
  .description(
    'Makes a recording, and checks it by the command line and through a server on loopback. Exits with 1 if a target is missed.',
  )
  .option('--megabytes <count>', 'the size of the recording', Number, 2048)
  .option('--damaged <count>', 'how many small damaged recordings to check too', Number, 40)
  .option('--packed', 'record packed frames')
  .parse()
  .opts<{ megabytes: number; damaged: number; packed?: boolean }>();

const MEGABYTE = 2 ** 20;
const PAUSE_BETWEEN_QUERIES_MS = 20;
const MEANINGS = [
  { bits: 16, type: 'signed', scale: '0.01' },
  { bits: 12, scale: '0.25', offset: '-40' },
  { bits: 16 },
  { bits: 16, type: 'signed', scale: '0.002' },
  { bits: 16, polynomial: '1 + 0.5*x + 0.0001*x^2' },
  { bits: 12, table: '0=-50; 1000=0; 2500=80; 4095=200' },
  { bits: 32, type: 'float' },
  { bits: 1, states: '0=OFF; 1=ON' },
];
const RATES = [2000, 1000, 250, 250, 125, 62.5, 31.25];
const LINES = Array.from({ length: 1000 }, (_, index) => ({
  name: `M${index}`,
  rate: String(RATES[index % RATES.length]),
  ...MEANINGS[index % MEANINGS.length],
}));

const rows: string[][] = [];
function show(name: string, value: number, target?: { under?: number; least?: number }) {
  const missed = !(value < (target?.under ?? Infinity) && value >= (target?.least ?? -Infinity));
  if (missed) process.exitCode = 1;
  const wanted = target && (target.under ? `under ${target.under}` : `${target.least} or more`);
  rows.push([name, formatNumber(value, 0), `${wanted ?? ''}${missed ? ': MISSED' : ''}`]);
}

async function timed<Result>(work: () => Promise<Result>) {
  const from = performance.now();
  return { result: await work(), seconds: (performance.now() - from) / 1000 };
}

/** The built command, with the peak of its memory. It is ended if it hangs. */
async function checkByCommand(args: string[], mostSeconds: number) {
  const tellPeak = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS,'cpu',process.cpuUsage().user+process.cpuUsage().system))`;
  const command = [
    '--import',
    tellPeak,
    'dist/server/cli/main.js',
    'check-recording',
    '--format',
    'json',
    ...args,
  ];
  const child = spawn(process.execPath, command, { timeout: Math.ceil(mostSeconds * 1000) });
  const [out, errors, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  const busySeconds = Number(/cpu (\d+)/.exec(errors)?.[1]) / 1e6;
  return { out, code, busySeconds, peak: Number(/peak (\d+)/.exec(errors)?.[1] ?? Infinity) / 1024 };
}

function expectWhole({ passed, channels }: RecordingReport) {
  const read = channels[0]!.measurements.filter(({ lowest }) => lowest !== undefined);
  if (!passed || read.length !== LINES.length) throw new Error(`The check is wrong: ${channels[0]!.faults}`);
}

async function ask({ url, cookie }: RemoteUser, route: string, file?: string) {
  const call = request(`${url}/files${route}`, { method: file ? 'POST' : 'GET', headers: { cookie } });
  const [[response]] = await Promise.all([
    once(call, 'response'),
    file ? pipeline(createReadStream(file), call) : call.end(),
  ]);
  if (response.statusCode > 299) throw new Error(await text(response));
  return response as IncomingMessage;
}

/** How long each of another user's queries takes while the work lasts. */
async function waitsDuring<Result>(other: RemoteUser, versionId: string, work: Promise<Result>) {
  const waits: number[] = [];
  let isDone = false;
  const query = `{ version(id: "${versionId}") { number state map { name mission { name } } } }`;
  const asking = async () => {
    for (; !isDone; await sleep(PAUSE_BETWEEN_QUERIES_MS))
      waits.push(1000 * (await timed(() => other.ask(query))).seconds);
  };
  const [result] = await Promise.all([work.finally(() => (isDone = true)), asking()]);
  return { result, usual: percentile(waits, 0.95), slowest: percentile(waits, 1) };
}

async function megabytesOf(pid: number, figure: 'VmHWM' | 'VmRSS') {
  return (
    Number(new RegExp(`${figure}:\\s*(\\d+)`).exec(await readFile(`/proc/${pid}/status`, 'utf8'))![1]) / 1024
  );
}

async function measure(scratch: string, processes: Processes) {
  const [file, mapFile, data] = ['flight.ch10', 'map.json', 'data'].map((name) => path.join(scratch, name));
  const first = await processes.serve(['--no-pages'], { CYCLEMAP_DATA_DIR: data! });
  const admin = await RemoteUser.setUp(first);
  const reader = await addUser(admin, 'engineer');
  const { version } = await solveMap(admin, await mapToSolve(admin, LINES, { formatClass: 2 }));
  await pipeline(await ask(admin, `/versions/${version.id}/json`), createWriteStream(mapFile!));
  const { bitRate } = JSON.parse(await readFile(mapFile!, 'utf8'));
  const settings = `seconds=${((8 * flags.megabytes * MEGABYTE) / bitRate).toFixed(3)}&packed=${Boolean(flags.packed)}`;
  console.error('Writing the recording…');
  const written = await timed(async () =>
    pipeline(await ask(admin, `/versions/${version.id}/ch10?${settings}`), createWriteStream(file!)),
  );
  await first.stop();
  const size = (await stat(file!)).size / MEGABYTE;
  show('recording (MB)', size);
  show('measurements', LINES.length);
  show('bit rate (bit/s)', bitRate);
  show('export through the server (MB/s)', size / written.seconds);

  console.error('Checking it…');
  for (const [against, args] of [
    ['setup record', []],
    ['map', ['--map', mapFile!]],
  ] as const) {
    const { result, seconds } = await timed(() => checkByCommand([file!, ...args], 60 + size));
    expectWhole(JSON.parse(result.out));
    show(`command, against the ${against} (MB/s)`, size / seconds, { least: 50 });
    show('  by processor time (MB/s)', size / result.busySeconds);
    show('  peak memory (MB)', result.peak, { under: 300 });
  }

  // A new server, so that its peak is that of the check and not of the solve.
  const server = await processes.serve(['--no-pages', '--no-worker'], { CYCLEMAP_DATA_DIR: data! });
  const [sender, other] = [admin.at(server.url), reader.at(server.url)];
  const idle = await waitsDuring(other, version.id, sleep(3000));
  const before = await megabytesOf(server.pid, 'VmRSS');
  const upload = timed(async () =>
    json(await ask(sender, `/versions/${version.id}/recording-checks?name=flight.ch10`, file)),
  );
  const busy = await waitsDuring(other, version.id, upload);
  expectWhole((busy.result.result as { report: RecordingReport }).report);
  show('server, against the version (MB/s)', size / busy.result.seconds, { least: 50 });
  show('  memory before (MB)', before);
  show('  peak memory that the check adds (MB)', (await megabytesOf(server.pid, 'VmHWM')) - before, {
    under: 300,
  });
  show("  others' queries before, 95th percentile (ms)", idle.usual);
  show("  others' queries, 95th percentile (ms)", busy.usual, { under: 150 });
  show("  others' queries, slowest (ms)", busy.slowest, { under: 250 });

  let [failures, peak] = [0, 0];
  for (const [map, packed, harm] of fc.sample(fc.tuple(randomMap(), fc.boolean(), harms), {
    numRuns: flags.damaged,
    seed: 106,
  })) {
    await writeFile(file!, damaged((await exportMap(map, 'ch10', { packed, seconds: 2 })).bytes, harm));
    const result = await checkByCommand([file!], 30);
    if (result.code !== 2 && !result.out.startsWith('{')) failures++;
    peak = Math.max(peak, result.peak);
  }
  show(`crashes and hangs in ${flags.damaged} damaged recordings`, failures, { under: 1 });
  show('  peak memory (MB)', peak, { under: 300 });
}

const [scratch, processes] = [await mkdtemp(path.join(tmpdir(), 'cyclemap-recording-')), new Processes()];
try {
  // Under root, PostgreSQL runs as another user.
  await chmod(scratch, 0o755);
  await measure(scratch, processes);
} finally {
  await processes.stopAll();
  await rm(scratch, { recursive: true });
}
console.log(describeMachine());
console.log(textTable(rows, [1]));
