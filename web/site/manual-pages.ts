/** For each screen, by its address, the page of docs/ that explains it. The first that matches holds. */
export const MANUAL_PAGES: [RegExp, string][] = [
  [/^\/missions\/.*\/merge/, 'engineers#3-merge'],
  [/^\/missions\/.*\/settings/, 'engineers#1-create-the-mission'],
  [/^\/missions\/./, 'engineers#2-collect-requests'],
  [/^\/missions/, 'engineers#a-first-map'],
  [/^\/requests/, 'customers'],
  [/^\/maps/, 'workbench#the-map-page'],
  [/^\/proposals/, 'proposals'],
  [/^\/versions/, 'workbench#reading-the-frame'],
  [/^\/vehicles/, 'catalogue'],
  [/^\/profiles/, 'encoders#link-profiles'],
  [/^\/search/, 'search'],
  [/^\/audit/, 'engineers#5-change-it-or-fly-again'],
  [/^\/admin\/sign-in/, 'single-sign-on'],
  [/^\/(admin|account)/, 'engineers#accounts'],
  [/^\/$/, 'news'],
  [/^\//, 'engineers'],
];

/** A customer is never sent to a page that is written for engineers. */
export function manualAddress(path: string, isCustomer: boolean): string {
  const page = MANUAL_PAGES.find(([screen]) => screen.test(path))![1];
  return `/manual/${isCustomer && page.startsWith('engineers') ? 'customers' : page}`;
}
