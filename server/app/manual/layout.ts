import { escapeHtml } from '../../../shared/model/text.ts';
import type { ManualPage } from './pages.ts';

const STYLE = `
:root { color-scheme: light; --text: #1a1f27; --dim: #58616d; --page: #fff; --panel: #f6f7f9; --line: #dfe3e8; --link: #1a5fc4 }
:root[data-dark] { color-scheme: dark; --text: #dde1e7; --dim: #a0a8b4; --page: #1a1e24; --panel: #14171c; --line: #2e343d; --link: #74c0fc }
* { box-sizing: border-box }
html { scroll-padding-top: 60px }
body { margin: 0; background: var(--page); color: var(--text);
  font: 15px/1.6 -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", sans-serif }
a { color: var(--link) }
header { position: sticky; top: 0; display: flex; align-items: center; gap: 8px; height: 44px; padding: 0 16px;
  border-bottom: 1px solid var(--line); background: var(--page); font-size: 14px }
header > a { margin-left: auto }
.columns { display: grid; grid-template-columns: 230px minmax(0, 900px); gap: 40px; justify-content: center; padding: 0 24px }
nav { position: sticky; top: 44px; align-self: start; max-height: calc(100vh - 44px); overflow-y: auto; padding: 24px 0; font-size: 13px }
nav ul { margin: 0; padding: 0; list-style: none }
nav ul ul { margin: 4px 0 6px 12px; border-left: 1px solid var(--line) }
nav a { display: block; padding: 3px 10px; border-radius: 4px; color: var(--text); text-decoration: none }
nav ul ul a { color: var(--dim) }
nav a:hover, nav a[aria-current] { background: var(--panel); color: var(--link) }
nav a[aria-current] { font-weight: 600 }
main { padding: 8px 0 80px }
h1 { font-size: 26px } h2 { margin-top: 1.8em; font-size: 19px } h3 { font-size: 16px }
p, li { max-width: 46em }
main img { max-width: 100%; border: 1px solid var(--line); border-radius: 6px; background: #fff }
p:has(> img) { max-width: none }
code { padding: 1px 4px; border-radius: 3px; background: var(--panel); font: 0.88em ui-monospace, Menlo, Consolas, "Liberation Mono", monospace }
pre { overflow-x: auto; padding: 12px; border: 1px solid var(--line); border-radius: 6px; background: var(--panel); line-height: 1.45 }
pre code { padding: 0 }
table { display: block; overflow-x: auto; margin: 1em 0; border-collapse: collapse; font-size: 14px }
th, td { padding: 6px 16px 6px 0; border-bottom: 1px solid var(--line); vertical-align: top }
th:not([align]) { text-align: left }
@media (max-width: 900px) { .columns { grid-template-columns: 170px minmax(0, 1fr); gap: 20px; padding: 0 16px } }
@media (max-width: 600px) { .columns { display: block } nav { position: static; max-height: none } }
@media print { header, nav { display: none } .columns { display: block } }`;

/** Follows the choice of light or dark that was made in the app. */
const SCRIPT = `
const chosen = localStorage.getItem('mantine-color-scheme-value');
const dark = chosen === 'dark' || (chosen !== 'light' && matchMedia('(prefers-color-scheme: dark)').matches);
document.documentElement.toggleAttribute('data-dark', dark);`;

function entryFor(page: ManualPage, isCurrent: boolean): string {
  const link = `<a href="/manual/${escapeHtml(page.name)}"${isCurrent ? ' aria-current="page"' : ''}>${page.title}</a>`;
  const sections = isCurrent
    ? page.sections.map(({ id, title }) => `<li><a href="#${id}">${title}</a></li>`)
    : [];
  return `<li>${link}${sections.length > 0 ? `<ul>${sections.join('')}</ul>` : ''}</li>`;
}

/** A whole document, which loads nothing from another host. */
export function manualDocument(page: ManualPage, pages: ManualPage[], nonce: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title.replace(/<[^>]*>/g, '')} · Cyclemap manual</title>
<link rel="icon" href="/icon.svg">
<style>${STYLE}</style>
<script nonce="${escapeHtml(nonce)}">${SCRIPT}</script>
<header><img src="/icon.svg" alt="" width="20" height="20"><b>Cyclemap</b> Manual <a href="/">Go to the app</a></header>
<div class="columns">
<nav aria-label="Pages"><ul>${pages.map((each) => entryFor(each, each === page)).join('')}</ul></nav>
<main>${page.body}</main>
</div>
</html>`;
}
