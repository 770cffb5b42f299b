import { Center, Group } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Loading, Problem } from '@/shell/states.tsx';
import { FrameSurface } from './canvas/surface.ts';
import { WORD_RULER_HEIGHT } from './canvas/view.ts';
import { FrameCanvas } from './grid/frame-canvas.tsx';
import classes from './grid/grid.module.css';
import { Legend } from './grid/legend.tsx';
import { ZoomTools } from './grid/toolbar.tsx';
import { describeShape, type PlannedMap } from './model/planned-map.ts';
import { useFrameModel } from './model/use-frame-model.ts';

const NO_OVERLAY = {};
const TALLEST = 300;
const LEGEND_HEIGHT = 32;

/** A frame to look at within a page: it pans, zooms and tells what a cell holds, and cannot be edited. */
export function FramePreview({ planned }: { planned: PlannedMap }): ReactElement {
  const [surface] = useState(() => new FrameSurface('whole frame'));
  const model = useFrameModel(planned);
  const { minorFrameWords, minorFrames } = planned.map;
  const lines = Math.ceil(minorFrameWords / 16);
  const height = Math.min(TALLEST, Math.max(120, lines * (WORD_RULER_HEIGHT + minorFrames * 32)));
  return (
    <div className={classes.pane} style={{ height: height + LEGEND_HEIGHT }}>
      <FrameCanvas
        embedded
        role="img"
        aria-label={`Major frame, ${describeShape(planned.map)}`}
        surface={surface}
        model={model}
        overlay={NO_OVERLAY}
      />
      <Group className={classes.previewFoot} justify="space-between" wrap="nowrap" gap={0} pr={6}>
        <Legend model={model} />
        <ZoomTools surface={surface} />
      </Group>
    </div>
  );
}

/** Holds the preview's place while its map loads, so that the page below does not jump. */
export function PreviewPlaceholder({ problem }: { problem?: string }): ReactElement {
  return <Center h={TALLEST + LEGEND_HEIGHT}>{problem ? <Problem message={problem} /> : <Loading />}</Center>;
}
