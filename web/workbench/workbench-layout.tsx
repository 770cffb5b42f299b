import { Splitter, Tabs } from '@mantine/core';
import { useDeferredValue, type ReactElement, type ReactNode } from 'react';
import { FrameGrid } from './grid/frame-grid.tsx';
import type { Workbench } from './model/use-workbench.ts';
import { ParameterTable } from './table/parameter-table.tsx';
import classes from './workbench.module.css';

interface WorkbenchLayoutProps<Tab extends string> {
  bench: Workbench;
  panels: Record<Tab, ReactNode>;
  tab: Tab;
  onTab: (tab: Tab) => void;
  /** Stays in view under every panel: what to do with this version next. */
  footer: ReactNode;
}

/** The frame above its table, and the side panel beside both. */
export function WorkbenchLayout<Tab extends string>(props: WorkbenchLayoutProps<Tab>): ReactElement {
  const { bench, panels, tab, onTab, footer } = props;
  // The frame is drawn first. Sorting and summing ten thousand parameters for the rest would hold it up.
  const frameShown = useDeferredValue(true, false);
  return (
    <div className={classes.workbench}>
      <Splitter
        orientation="vertical"
        lineSize={1}
        handleColor="var(--hairline)"
        getHandleProps={() => ({ 'aria-label': 'Height of the frame' })}
      >
        <Splitter.Pane defaultSize={70} min="240px">
          <FrameGrid bench={bench} />
        </Splitter.Pane>
        <Splitter.Pane defaultSize={30} min="40px">
          {frameShown && <ParameterTable bench={bench} />}
        </Splitter.Pane>
      </Splitter>
      <aside className={classes.side} aria-label="Details">
        <Tabs
          value={tab}
          onChange={(next) => onTab(next as Tab)}
          keepMounted={false}
          classNames={{ root: classes.tabs, list: classes.tabList, tab: classes.tab }}
        >
          <Tabs.List>
            {Object.keys(panels).map((name) => (
              <Tabs.Tab key={name} value={name}>
                {name}
              </Tabs.Tab>
            ))}
          </Tabs.List>
          <Tabs.Panel key={tab} value={tab} className={classes.tabPanel} tabIndex={0}>
            {frameShown && panels[tab]}
          </Tabs.Panel>
        </Tabs>
        <div className={classes.footer}>{footer}</div>
      </aside>
    </div>
  );
}
