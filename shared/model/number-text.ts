/** A figure for a message, the same in every locale: 12,800 or 2,590.44. */
export function formatNumber(value: number, mostDecimals = 2): string {
  const [whole = '', decimals = ''] = value.toFixed(mostDecimals).split('.');
  const significant = decimals.replace(/0+$/, '');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (significant && `.${significant}`);
}

/** A share of 1 as a percentage with two decimals: 46.43%. */
export function formatPercent(share: number): string {
  return `${(share * 100).toFixed(2)}%`;
}

/** "1 word", "1,024 words". */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}
