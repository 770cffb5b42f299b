import { Anchor, type AnchorProps } from '@mantine/core';
import Link from 'next/link';
import type { ReactElement, ReactNode } from 'react';

/** A link within the app. It does not prefetch, or a table of them would cost the server a page for each row. */
export function TextLink(props: AnchorProps & { href: string; children: ReactNode }): ReactElement {
  return <Anchor component={Link} prefetch={false} {...props} />;
}
