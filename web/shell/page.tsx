import { Breadcrumbs, Group, Text, Title, type GroupProps } from '@mantine/core';
import { useId, type ReactElement, type ReactNode } from 'react';
import classes from './page.module.css';
import { TextLink } from './text-link.tsx';

interface Crumb {
  label: string;
  href: string;
}

interface PageProps {
  title: string;
  /** The pages above this one. */
  crumbs?: Crumb[];
  /** Shown beside the title. */
  badges?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** `fill` takes the whole window under the header, as a flex column with no padding and no scrolling. */
  width?: 'narrow' | 'normal' | 'fill';
  children: ReactNode;
}

export function Page(props: PageProps): ReactElement {
  const { title, crumbs, badges, description, actions, width, children } = props;
  return (
    <div className={classes.page} data-width={width}>
      <title>{`${title} · Cyclemap`}</title>
      <div className={classes.heading}>
        <div>
          {crumbs && (
            <nav aria-label="Breadcrumbs">
              <Breadcrumbs fz="sm" mb={4} separatorMargin={6}>
                {crumbs.map(({ label, href }) => (
                  <TextLink key={href} href={href}>
                    {label}
                  </TextLink>
                ))}
              </Breadcrumbs>
            </nav>
          )}
          <Group gap="xs">
            <Title order={1}>{title}</Title>
            {badges}
          </Group>
          {description && (
            <Text component="div" c="dimmed" size="sm">
              {description}
            </Text>
          )}
        </div>
        {actions && <Group gap="xs">{actions}</Group>}
      </div>
      {children}
    </div>
  );
}

interface SectionProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** No padding, for a table or list that runs to the edges. */
  flush?: boolean;
  children: ReactNode;
}

/** A titled panel of a page. */
export function Section({ title, description, actions, flush, children }: SectionProps): ReactElement {
  const titleId = useId();
  return (
    <section className={classes.section} aria-labelledby={titleId}>
      <div className={classes.sectionHeading}>
        <div>
          <Title order={2} id={titleId}>
            {title}
          </Title>
          {description && (
            <Text component="div" c="dimmed" size="xs">
              {description}
            </Text>
          )}
        </div>
        {actions && <Group gap="xs">{actions}</Group>}
      </div>
      <div className={classes.sectionBody} data-flush={flush || undefined}>
        {children}
      </div>
    </section>
  );
}

/** Actions that stay in view at the foot of a long list. */
export function ActionBar({ label, ...props }: GroupProps & { label: string }): ReactElement {
  return <Group className={classes.actionBar} role="group" aria-label={label} {...props} />;
}
