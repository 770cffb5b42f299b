import { Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import classes from './side.module.css';

export function PanelSection({ title, children }: { title?: string; children: ReactNode }): ReactElement {
  return (
    <div className={classes.section}>
      {title && (
        <Title order={2} className={classes.sectionTitle}>
          {title}
        </Title>
      )}
      {children}
    </div>
  );
}

/** Labelled values. One that is empty is left out. */
export function Facts({ facts }: { facts: [label: string, value: ReactNode][] }): ReactElement {
  return (
    <dl className={classes.facts}>
      {facts
        .filter(([, value]) => value)
        .map(([label, value], at) => (
          <div key={at}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
