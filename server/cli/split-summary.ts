import { formatCount, formatNumber, formatPercent } from '../../shared/model/number-text.ts';
import type { SolveOptions } from '../../shared/model/options.ts';
import { describeBitRate, radioOf } from '../../shared/model/radio.ts';
import type { Split, TooBig } from '../../shared/model/split.ts';
import { shapeText } from './solve-summary.ts';

export function splitHeadline({ flights, lowerBound, optimal, tooBig }: Split): string {
  const placed = flights.flatMap(({ requests }) => requests).length;
  const asked = placed + tooBig.flatMap(({ requests }) => requests).length;
  if (placed === 0) return 'No list fits a flight of its own';
  const lists = `${placed < asked ? `${formatNumber(placed)} of ` : ''}${formatCount(asked, 'list')}`;
  const proof = optimal ? 'proven fewest' : `no fewer than ${formatNumber(lowerBound)} will do`;
  return `${formatCount(flights.length, 'flight')} for ${lists}: ${proof}`;
}

export function splitSummary(outcome: Split, options: SolveOptions): string {
  const flights = outcome.flights.map(({ requests, parameters, map }, index) => {
    const rate = describeBitRate(map.bitRate, radioOf(map, options));
    const figures = `${formatCount(parameters.length, 'parameter')} at ${rate}, ${formatPercent(map.efficiency)} efficient: ${shapeText(map)}`;
    return [`Flight ${index + 1}: ${figures}`, ...requests].join('\n  ');
  });
  const left = outcome.tooBig.flatMap(({ requests }) => requests);
  const sections = [
    `${splitHeadline(outcome)}.`,
    ...flights,
    left.length > 0 && ['On no flight', ...left].join('\n  '),
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

export function tooBigText({ requests, proven, reason }: TooBig): string {
  const [first, ...others] = requests;
  const verb = proven ? 'cannot fly' : 'may not fit';
  if (others.length > 0)
    return `${requests.join(' and ')} ${verb} together, even on a flight of their own. ${reason}`;
  return `${first} ${verb} even on a flight of its own. ${reason}\n  To carry as much of it as the link holds, run cyclemap fit ${first} with the same options.`;
}
