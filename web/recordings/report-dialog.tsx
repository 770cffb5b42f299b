import { Alert, Anchor, Stack, Text, Title } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { describeChannel, verdictOf, type ChannelReport } from '@shared/recording/report.ts';
import type { MeasurementReport } from '@shared/recording/values/tally.ts';
import { NoteList } from '@/files/note-list.tsx';
import { Dialog } from '@/shell/dialogs.tsx';
import { formatNumber } from '@/shell/format.ts';
import { MeasurementTable } from './measurement-table.tsx';
import { PlotPanel, type PlotSource } from './plot-panel.tsx';
import { formatSize } from './reading-progress.tsx';

function Sentences({
  title,
  of,
  notes,
}: {
  title: string;
  of: string;
  notes: string[];
}): ReactElement | null {
  if (notes.length === 0) return null;
  return (
    <Stack gap={4}>
      <Text size="sm" fw={600}>
        {title} ({formatNumber(notes.length)})
      </Text>
      <NoteList label={`${title} of ${of}`} notes={notes} />
    </Stack>
  );
}

function Channel({ channel, source }: { channel: ChannelReport; source: PlotSource }): ReactElement {
  const [plotted, setPlotted] = useState<MeasurementReport>();
  const name = `channel ${channel.channel}`;
  return (
    <Stack gap="xs">
      <div>
        <Title order={3}>Channel {channel.channel}</Title>
        <Text size="sm" c="dimmed">
          {describeChannel(channel)}
        </Text>
      </div>
      <Sentences title="Faults" of={name} notes={channel.faults} />
      <Sentences title="Warnings" of={name} notes={channel.warnings} />
      {plotted && (
        <PlotPanel
          key={plotted.name}
          {...source}
          channel={channel.channel}
          measurement={plotted}
          onClose={() => setPlotted(undefined)}
        />
      )}
      {channel.minorFrames > 0 && channel.measurements.length > 0 && (
        <MeasurementTable measurements={channel.measurements} onPlot={setPlotted} />
      )}
    </Stack>
  );
}

export function ReportDialog({ onClose, ...source }: PlotSource & { onClose: () => void }): ReactElement {
  const { id, fileName, fileHash, fileBytes, report } = source.check;
  return (
    <Dialog title="Check of a recording" size="62rem" onClose={onClose}>
      <Stack gap="md">
        <Alert color={report.passed ? 'green' : 'red'} p="xs" title={verdictOf(report)}>
          <Text size="sm">{report.notProved}</Text>
        </Alert>
        <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
          <b>{fileName}</b>, {formatSize(fileBytes)}.{' '}
          <Anchor href={`/files/recording-checks/${id}`} download={`${fileName}.json`} underline="always">
            Download this report as JSON
          </Anchor>
          <Text span display="block" ff="monospace" size="xs" c="dimmed">
            SHA-256 {fileHash}
          </Text>
        </Text>
        <Sentences title="Warnings" of="the file" notes={report.warnings} />
        {report.channels.map((channel) => (
          <Channel key={channel.channel} channel={channel} source={source} />
        ))}
      </Stack>
    </Dialog>
  );
}
