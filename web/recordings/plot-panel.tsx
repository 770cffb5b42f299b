import { Button, FileInput, Group, NumberInput, Paper, Stack, Text } from '@mantine/core';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { TimeSpan } from '@shared/recording/values/plot.ts';
import type { MeasurementReport } from '@shared/recording/values/tally.ts';
import { Form } from '@/shell/form.tsx';
import { Problem } from '@/shell/states.tsx';
import { Chart } from './chart.tsx';
import { ReadingProgress } from './reading-progress.tsx';
import type { KeptCheck } from './upload.ts';
import { usePlot } from './use-plot.ts';

export interface PlotSource {
  check: KeptCheck;
  /** The engineer's own copy, since the server has none. */
  file: File | undefined;
  onFile: (file: File | undefined) => void;
}

interface PlotProps extends PlotSource {
  channel: number;
  measurement: MeasurementReport;
}

function Plot({ check, file, onFile, channel, measurement }: PlotProps & { file: File }): ReactElement {
  const [span, setSpan] = useState<TimeSpan>({});
  const { read, points, failure } = usePlot(check, file, channel, measurement.name, span);
  const seconds = (text: string): number | undefined => (text === '' ? undefined : Number(text));
  if (failure) {
    return (
      <Problem message={failure}>
        <Button display="block" mt="xs" variant="default" onClick={() => onFile(undefined)}>
          Choose another file
        </Button>
      </Problem>
    );
  }
  return (
    <>
      {!points && <ReadingProgress label="Read" done={read} of={file.size} />}
      {points?.length === 0 && <Text size="sm">It has no sample with a value in this time.</Text>}
      {points?.[0] && <Chart label={`${measurement.name} against time`} points={points} onZoom={setSpan} />}
      <Form
        key={JSON.stringify(span)}
        onSubmit={(fields) => setSpan({ from: seconds(fields.text('from')), to: seconds(fields.text('to')) })}
      >
        <Group gap="xs" align="flex-end">
          <NumberInput name="from" label="From (s)" size="xs" w={110} defaultValue={span.from} hideControls />
          <NumberInput name="to" label="To (s)" size="xs" w={110} defaultValue={span.to} hideControls />
          <Button type="submit" variant="default">
            Zoom
          </Button>
          <Button variant="default" onClick={() => setSpan({})}>
            Show all
          </Button>
          <Text size="xs" c="dimmed" pb={6}>
            Or drag across the plot.
          </Text>
        </Group>
      </Form>
    </>
  );
}

export function PlotPanel({ onClose, ...props }: PlotProps & { onClose: () => void }): ReactElement {
  const { check, file, onFile, measurement } = props;
  const [isOther, setIsOther] = useState(false);
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => panel.current?.focus(), []);

  function choose(chosen: File | null): void {
    setIsOther(chosen !== null && chosen.size !== check.fileBytes);
    if (chosen?.size === check.fileBytes) onFile(chosen);
  }

  return (
    <Paper ref={panel} withBorder p="xs" role="region" aria-label="Plot" tabIndex={-1}>
      <Stack gap="xs">
        <Group justify="space-between" wrap="nowrap">
          <Text size="sm" fw={600} style={{ overflowWrap: 'anywhere' }}>
            {measurement.name} {measurement.units && `(${measurement.units})`}
          </Text>
          <Button variant="subtle" style={{ flexShrink: 0 }} onClick={onClose}>
            Close the plot
          </Button>
        </Group>
        {file ? (
          <Plot {...props} file={file} />
        ) : (
          <FileInput
            label={`Your copy of ${check.fileName}`}
            description="The server keeps no recording. The plot is made in this browser, and nothing is sent."
            placeholder="Choose the file"
            error={isOther && 'This is not the file that was checked: its size differs.'}
            onChange={choose}
          />
        )}
      </Stack>
    </Paper>
  );
}
