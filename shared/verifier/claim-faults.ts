import type { DataCycleMap } from '../model/map.ts';
import { formatNumber, formatPercent } from '../model/number-text.ts';
import type { Parameter } from '../model/parameter.ts';
import type { Fault } from './fault.ts';

/** Another tool may round the efficiency to three decimals. */
const EFFICIENCY_TOLERANCE = 0.000501;

/** What the file says of itself. Only a search could prove a bound, so this finds claims that contradict the map. */
export function claimFaults(map: DataCycleMap, parameters: readonly Parameter[]): Fault[] {
  const { bitRate, lowerBound, optimal } = map;
  const messages: string[] = [];
  const bound = `lower bound of ${formatNumber(lowerBound)} bit/s`;
  if (!(lowerBound >= 0 && lowerBound <= bitRate)) {
    messages.push(`The map claims a ${bound}, yet itself runs at ${formatNumber(bitRate)}.`);
  } else if (optimal && lowerBound < bitRate) {
    messages.push(
      `The map claims to be optimal, yet runs at ${formatNumber(bitRate)} bit/s, above its ${bound}.`,
    );
  }
  if (!isEfficiencyTrue(map, parameters)) {
    const actual = formatPercent(efficiencyFor(map, parameters));
    messages.push(`The map claims an efficiency of ${formatPercent(map.efficiency)}, but has ${actual}.`);
  }
  return messages.map((message) => ({ code: 'claim', message }));
}

/**
 * Zero is no claim. A map may be checked against a later list that it still covers, so the figure may also
 * be the one for the list that the map records.
 */
function isEfficiencyTrue(map: DataCycleMap, parameters: readonly Parameter[]): boolean {
  const holdsFor = (list: readonly Parameter[] | undefined): boolean =>
    list !== undefined && Math.abs(map.efficiency - efficiencyFor(map, list)) <= EFFICIENCY_TOLERANCE;
  return map.efficiency === 0 || holdsFor(parameters) || holdsFor(map.parameters);
}

function efficiencyFor({ bitRate }: DataCycleMap, parameters: readonly Parameter[]): number {
  let required = 0;
  for (const { rate, bits } of parameters) {
    const [samples, seconds = 1] = rate.split('/');
    required += (bits * Number(samples)) / Number(seconds);
  }
  return required / bitRate;
}
