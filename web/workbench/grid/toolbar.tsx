import { ActionIcon, Group, SegmentedControl, Text, Tooltip } from '@mantine/core';
import {
  IconArrowBackUp,
  IconArrowForwardUp,
  IconArrowsMaximize,
  IconKeyboard,
  IconTextWrap,
  IconTextWrapDisabled,
  IconZoomIn,
  IconZoomOut,
  type Icon,
} from '@tabler/icons-react';
import { useState, useSyncExternalStore, type ReactElement } from 'react';
import { sentenceCase } from '@/shell/format.ts';
import type { FrameSurface } from '../canvas/surface.ts';
import { COLOUR_MODES } from '../model/colouring.ts';
import type { Workbench } from '../model/use-workbench.ts';
import classes from './grid.module.css';
import { ZOOM_STEP } from './keys.ts';
import { ParameterSearch } from './search.tsx';
import { ShortcutsDialog } from './shortcuts-dialog.tsx';

interface ToolProps {
  label: string;
  icon: Icon;
  /** Absent when there is nothing for the tool to do, which `idle` then says. */
  onClick?: () => void;
  idle?: string;
}

function Tool({ label, icon: ToolIcon, onClick, idle }: ToolProps): ReactElement {
  return (
    <Tooltip label={onClick ? label : idle} openDelay={300}>
      <ActionIcon
        className={classes.tool}
        variant="subtle"
        color="gray"
        aria-label={label}
        aria-disabled={!onClick}
        onClick={onClick}
      >
        <ToolIcon size={17} stroke={1.7} />
      </ActionIcon>
    </Tooltip>
  );
}

export function ZoomTools({ surface }: { surface: FrameSurface }): ReactElement {
  const wrapping = useSyncExternalStore(surface.watchWrapping, surface.wrapping);
  return (
    <Group gap={2} wrap="nowrap">
      {wrapping !== 'needless' && (
        <Tool
          label={wrapping === 'on' ? 'Show the frame in one piece' : 'Wrap the frame over several lines'}
          icon={wrapping === 'on' ? IconTextWrapDisabled : IconTextWrap}
          onClick={() => surface.toggleWrapping()}
        />
      )}
      <Tool label="Zoom out" icon={IconZoomOut} onClick={() => surface.zoomStep(1 / ZOOM_STEP)} />
      <Tool label="Zoom in" icon={IconZoomIn} onClick={() => surface.zoomStep(ZOOM_STEP)} />
      <Tool label="Show the whole frame" icon={IconArrowsMaximize} onClick={() => surface.fit()} />
    </Group>
  );
}

export function GridToolbar({ bench }: { bench: Workbench }): ReactElement {
  const { model, editor, surface } = bench;
  const [showingShortcuts, setShowingShortcuts] = useState(false);
  const modes = COLOUR_MODES.filter((mode) => mode !== 'change' || model.comparison);
  return (
    <div className={classes.toolbar}>
      <ParameterSearch bench={bench} />
      <Group gap={6} wrap="nowrap" flex="none" mr="auto">
        <Text size="xs" c="dimmed" aria-hidden visibleFrom="lg">
          Colour by
        </Text>
        <SegmentedControl
          size="xs"
          aria-label="Colour by"
          transitionDuration={0}
          data={modes.map((value) => ({ value, label: sentenceCase(value) }))}
          value={model.colourMode}
          onChange={(colour) => bench.changeAddress({ colour })}
        />
      </Group>
      <Group gap={2} wrap="nowrap">
        <Tool label="Undo" icon={IconArrowBackUp} onClick={editor.undo} idle="There is nothing to undo." />
        <Tool label="Redo" icon={IconArrowForwardUp} onClick={editor.redo} idle="There is nothing to redo." />
      </Group>
      <ZoomTools surface={surface} />
      <Tool label="Keys and gestures" icon={IconKeyboard} onClick={() => setShowingShortcuts(true)} />
      {showingShortcuts && <ShortcutsDialog onClose={() => setShowingShortcuts(false)} />}
    </div>
  );
}
