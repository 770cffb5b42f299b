import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { Marked, type Token } from 'marked';
import { escapeHtml } from '../../../shared/model/text.ts';
import { PACKAGE_ROOT } from '../../ground/runtime/package-root.ts';

export const DOCS_FOLDER: string = path.join(PACKAGE_ROOT, 'docs');

export interface ManualPage {
  /** Its file's name, less `.md`. */
  name: string;
  /** This and the rest are HTML. */
  title: string;
  body: string;
  sections: { id: string; title: string }[];
}

/** As GitHub makes them, so that one link works there and here. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** The pages link to each other as files do. */
function addressOf(href: string): string {
  if (/^(?:[a-z]+:|#)/i.test(href)) return href;
  const [file = '', anchor] = href.split('#');
  const served = file === '../README.md' ? '' : file.replace(/^\.\.\/|\.md$/g, '');
  return `/manual/${served}${anchor ? `#${anchor}` : ''}`;
}

function render(name: string, markdown: string): ManualPage {
  const page: ManualPage = { name, title: escapeHtml(name), body: '', sections: [] };
  const uses = new Map<string, number>();
  const marked = new Marked({
    walkTokens(token: Token) {
      if (token.type === 'link' || token.type === 'image') token.href = addressOf(token.href as string);
    },
    renderer: {
      html: ({ text }) => (/^<br ?\/?>$/.test(text) ? text : escapeHtml(text)),
      heading({ depth, text, tokens }) {
        const [anchor, title] = [anchorOf(text), this.parser.parseInline(tokens)];
        const earlier = uses.get(anchor) ?? 0;
        uses.set(anchor, earlier + 1);
        const id = earlier > 0 ? `${anchor}-${earlier}` : anchor;
        if (depth === 1) page.title = title;
        if (depth === 2) page.sections.push({ id, title });
        return `<h${depth} id="${id}">${title}</h${depth}>\n`;
      },
    },
  });
  // What may scroll sideways must take the keyboard's focus.
  page.body = marked.parse(markdown, { async: false }).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return page;
}

/** Every page in docs/: those that the README's table lists, in its order, and then any others. */
export async function readManual(): Promise<ManualPage[]> {
  const readme = await readFile(path.join(PACKAGE_ROOT, 'README.md'), 'utf8');
  const listed = [...readme.matchAll(/^\| *\[[^\]]*\]\(docs\/([^)#]+)/gm)].map((match) => match[1]!);
  const present = (await readdir(DOCS_FOLDER)).filter((file) => file.endsWith('.md')).sort();
  const files = new Set([...listed.filter((file) => present.includes(file)), ...present]);
  return Promise.all(
    [...files].map(async (file) =>
      render(file.slice(0, -'.md'.length), await readFile(path.join(DOCS_FOLDER, file), 'utf8')),
    ),
  );
}
