// A small ground station. It imports nothing from the project, and knows only the standard's attributes.

export interface Decommutated {
  /** Each measurement's samples, as 0s and 1s, with the bit time at which each starts. */
  measurements: Map<string, { time: number; bits: string }[]>;
  statedRates: Map<string, number>;
  bitRate: number;
  seconds: number;
}

export function attributesOf(tmats: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const statement of tmats
    .replace(/[\r\n]/g, '')
    .split(';')
    .filter(Boolean)) {
    const code = statement.slice(0, statement.indexOf(':'));
    if (attributes.has(code)) throw new Error(`${code} appears twice`);
    attributes.set(code, statement.slice(code.length + 1));
  }
  return attributes;
}

export const bitsOf = (stream: Uint8Array) =>
  Array.from(stream, (byte) => byte.toString(2).padStart(8, '0')).join('');

const derandomized = (sent: string) =>
  Array.from(sent, (bit, n) => Number(bit) ^ Number(sent[n - 14] ?? 0) ^ Number(sent[n - 15] ?? 0)).join('');

export const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const hits = (position: number, first: number, step: number) =>
  step === 0 ? position === first : position >= first && (position - first) % step === 0;

export function decommutate(tmats: string, stream: Uint8Array): Decommutated {
  const attributes = attributesOf(tmats);
  const text = (code: string) => attributes.get(code) ?? fail(`${code} is missing`);
  const number = (code: string) => Number(text(code));
  const chain = [
    ['G\\DSI-1', 'T-1\\ID'],
    ['T-1\\ID', 'M-1\\ID'],
    ['M-1\\BB\\DLN', 'P-1\\DLN'],
    ['P-1\\DLN', 'D-1\\DLN'],
  ] as const;
  for (const [from, to] of chain) if (text(from) !== text(to)) fail(`${from} does not lead to ${to}`);

  const [wordBits, syncBits] = [number('P-1\\F1'), number('P-1\\MF4')];
  const [words, frameBits] = [number('P-1\\MF1') - 1, number('P-1\\MF2')];
  if (frameBits !== syncBits + words * wordBits) fail('MF1 and MF2 disagree');
  const randomized = text('P-1\\D7') === 'Y' || text('P-1\\D1') === 'RNRZ-L';
  const bits = randomized ? derandomized(bitsOf(stream)) : bitsOf(stream);
  const wordStart = (frameStart: number, word: number) => frameStart + syncBits + (word - 1) * wordBits;

  const frames = upTo(Math.floor(bits.length / frameBits)).map((count) => {
    const start = (count - 1) * frameBits;
    if (!bits.startsWith(text('P-1\\MF5'), start)) fail(`no sync at bit ${start}`);
    if (number('P-1\\ISF\\N') === 0) return { start, frame: 1 };
    const counterStart = wordStart(start, number('P-1\\IDC1-1')) + number('P-1\\IDC3-1') - 1;
    const counter = parseInt(bits.slice(counterStart, counterStart + number('P-1\\IDC4-1')), 2);
    const steps = (counter - number('P-1\\IDC6-1')) * (text('P-1\\IDC10-1') === 'INC' ? 1 : -1);
    const frame = ((number('P-1\\IDC7-1') - 1 + steps) % number('P-1\\MF\\N')) + 1;
    if ((frame === number('P-1\\IDC9-1')) !== (counter === number('P-1\\IDC8-1')))
      fail('the count ends elsewhere');
    return { start, frame };
  });

  const readFragment = (at: string) => {
    const mask = text(`D-1\\WFM-${at}`).replace('FW', '1'.repeat(wordBits));
    if (mask.length !== wordBits) fail(`mask ${at} does not fit a word`);
    const columns = upTo(words).filter((word) =>
      hits(word, number(`D-1\\WP-${at}`), number(`D-1\\WI-${at}`)),
    );
    return frames
      .filter(({ frame }) => hits(frame, number(`D-1\\FP-${at}`), number(`D-1\\FI-${at}`)))
      .flatMap(({ start }) => columns.map((word) => wordStart(start, word)))
      .map((time) => ({
        time,
        bits: [...mask].map((on, bit) => (on === '1' ? bits[time + bit] : '')).join(''),
      }));
  };
  const readLocation = (at: string) => {
    const count = number(`D-1\\MNF\\N-${at}`);
    if (count > 8) fail(`location ${at} has ${count} fragments`);
    const rank = (fragment: number) => number(`D-1\\WFP-${at}-${fragment}`);
    const fragments = upTo(count)
      .sort((a, b) => rank(a) - rank(b))
      .map((fragment) => readFragment(`${at}-${fragment}`));
    return fragments[0]!.map(({ time }, sample) => ({
      time,
      bits: fragments.map((all) => all[sample]!.bits).join(''),
    }));
  };

  const numbers = upTo(number('D-1\\MN\\N-1'));
  const samplesOf = (n: number) =>
    upTo(number(`D-1\\MML\\N-1-${n}`))
      .flatMap((location) => readLocation(`1-${n}-${location}`))
      .sort((a, b) => a.time - b.time);
  return {
    measurements: new Map(numbers.map((n) => [text(`D-1\\MN-1-${n}`), samplesOf(n)])),
    statedRates: new Map(numbers.map((n) => [text(`C-${n}\\DCN`), number(`C-${n}\\SR`)])),
    bitRate: number('P-1\\D2'),
    seconds: (frames.length * frameBits) / number('P-1\\D2'),
  };
}

function fail(message: string): never {
  throw new Error(message);
}
