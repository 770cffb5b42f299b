import { Anchor, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { pastLimitNotice } from '@shared/analysis/past-limit.ts';
import { className, irigWord } from '@shared/model/irig.ts';
import { minorFrameRate, type DataCycleMap } from '@shared/model/map.ts';
import { describeWidth } from '@shared/model/radio.ts';
import { lineCodeOf } from '@shared/model/signal.ts';
import { useRadio } from '@/options/bit-rate.tsx';
import { formatBitRate, formatPercent, formatRate } from '@/shell/format.ts';
import { describeShape } from '../model/planned-map.ts';
import type { Workbench } from '../model/use-workbench.ts';
import { BitBudget } from './bit-budget.tsx';
import { Bound } from './bound.tsx';
import { Facts, PanelSection } from './panel-parts.tsx';

function majorFrameDuration({ wordBits, minorFrameWords, minorFrames, bitRate }: DataCycleMap): string {
  const seconds = (wordBits * minorFrameWords * minorFrames) / bitRate;
  const [value, unit] = seconds < 1 ? [seconds * 1000, 'ms'] : [seconds, 's'];
  return `${value.toLocaleString('en-US', { maximumSignificantDigits: 4 })} ${unit}`;
}

export function Summary({
  bench,
  rateSetter,
}: {
  bench: Workbench;
  rateSetter?: string | null;
}): ReactElement {
  const { map } = bench.model.planned;
  const { wordBits, syncWords, frameIdWord, formatClass } = map;
  const width = describeWidth(map.bitRate, useRadio(map));
  const setter = rateSetter && (
    <Anchor component="button" ff="monospace" ta="left" onClick={() => bench.select(rateSetter, 'jump')}>
      {rateSetter}
    </Anchor>
  );
  return (
    <>
      <PanelSection>
        <Group justify="space-between" gap="0 8px" mb={6}>
          <Text fz={20} fw={600}>
            {formatBitRate(map.bitRate)}
          </Text>
          <Bound map={map} />
        </Group>
        <Facts
          facts={[
            ['Width', width],
            ['Efficiency', formatPercent(map.efficiency)],
            ['Rate set by', setter],
            ['Frame', describeShape(map)],
            ['Length', pastLimitNotice(map)],
            ['Major frame', `every ${majorFrameDuration(map)}`],
            ['Minor frame', `${formatRate(minorFrameRate(map)).replace('Hz', 'times')} a second`],
            [
              'Words',
              `${wordBits} bits${formatClass ? `, ${className(formatClass)}` : ''}${bench.editor.rules.pack ? ', packed' : ''}`,
            ],
            [
              'Sync',
              `${syncWords * wordBits} bits, ${frameIdWord === null ? 'no frame ID' : `frame ID in word ${irigWord(frameIdWord, syncWords)}`}`,
            ],
            [
              'Line code',
              (map.lineCode ?? map.randomized) && lineCodeOf(map) + (map.randomized ? ', randomized' : ''),
            ],
            ['Fill word', map.fillWord && `hex ${map.fillWord}`],
          ]}
        />
      </PanelSection>
      <BitBudget model={bench.model} />
    </>
  );
}
