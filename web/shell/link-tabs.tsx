import { Badge } from '@mantine/core';
import Link from 'next/link';
import type { ReactElement } from 'react';
import { formatNumber } from './format.ts';
import classes from './link-tabs.module.css';

export interface LinkTab {
  label: string;
  href: string;
  current: boolean;
  /** How many things wait behind it. Nothing is shown for none. */
  count?: number;
}

/** Tabs that are pages, each with its own address. */
export function LinkTabs({ label, tabs }: { label: string; tabs: LinkTab[] }): ReactElement {
  return (
    <nav aria-label={label} className={classes.tabs}>
      {tabs.map(({ label, href, current, count = 0 }) => (
        <Link
          key={href}
          href={href}
          prefetch={false}
          className={classes.tab}
          aria-current={current ? 'page' : undefined}
        >
          {label} {count > 0 && <Badge component="span">{formatNumber(count)}</Badge>}
        </Link>
      ))}
    </nav>
  );
}
