export function gcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

export function lcm(a: number, b: number): number {
  return (a / gcd(a, b)) * b;
}

const knownDivisors = new Map<number, readonly number[]>();

/** In ascending order. For frame lengths and depths, which are small enough to remember. */
export function divisorsOf(value: number): readonly number[] {
  let divisors = knownDivisors.get(value);
  if (!divisors) {
    const small: number[] = [];
    for (let divisor = 1; divisor * divisor <= value; divisor++)
      if (value % divisor === 0) small.push(divisor);
    const large = small.filter((divisor) => divisor * divisor < value).map((divisor) => value / divisor);
    knownDivisors.set(value, (divisors = [...small, ...large.reverse()]));
  }
  return divisors;
}

/** The first index in [from, to) at which `holds` is true, or `to`. Once true, it must stay true. */
export function firstWhere(from: number, to: number, holds: (index: number) => boolean): number {
  while (from < to) {
    const middle = from + Math.floor((to - from) / 2);
    if (holds(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

export function sumOf<Item>(items: readonly Item[], value: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += value(item);
  return sum;
}

/** Unlike `Math.max(...items)`, this takes a list of any length. Zero for an empty list. */
export function largestOf<Item>(items: readonly Item[], value: (item: Item) => number): number {
  let largest = 0;
  for (const item of items) largest = Math.max(largest, value(item));
  return largest;
}

/** For whole numbers from 1 up, as are the two below. */
export function isPowerOfTwo(value: number): boolean {
  return powerOfTwoAtMost(value) === value;
}

export function powerOfTwoAtMost(value: number): number {
  let power = 1;
  while (2 * power <= value) power *= 2;
  return power;
}

export function powerOfTwoAtLeast(value: number): number {
  return powerOfTwoAtMost(2 * value - 1);
}
