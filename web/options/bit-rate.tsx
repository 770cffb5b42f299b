import { Text } from '@mantine/core';
import { createContext, useContext, type ReactElement, type ReactNode } from 'react';
import type { OptionOverrides } from '@shared/merge/types.ts';
import { DEFAULT_OPTIONS } from '@shared/model/options.ts';
import { describeWidthBasis, radioOf, widthOf, type Radio } from '@shared/model/radio.ts';
import type { LineCode } from '@shared/model/signal.ts';
import { formatBitRate } from '@/shell/format.ts';
import { withOverrides } from './run-options.ts';

/** A map's own line code. Where it is unknown, that of the settings is taken. */
type Coded = { lineCode?: string | null };

const RadioContext = createContext(DEFAULT_OPTIONS);

/** Gives the bit rates inside it their widths: a map's options, and within that a run's overrides. */
export function WithRadio({ of, children }: { of: OptionOverrides; children: ReactNode }): ReactElement {
  return <RadioContext value={withOverrides(useContext(RadioContext), of)}>{children}</RadioContext>;
}

export function useRadio(frame?: Coded): Radio {
  const options = useContext(RadioContext);
  return frame
    ? radioOf({ lineCode: (frame.lineCode ?? undefined) as LineCode | undefined }, options)
    : options;
}

/** A link's bit rate, and its estimated width if a modulation is chosen. */
export function BitRate({ value, frame }: { value: number; frame?: Coded }): ReactElement {
  const radio = useRadio(frame);
  const width = widthOf(value, radio);
  return (
    <>
      {formatBitRate(value)}
      {width && (
        <Text span inherit c="dimmed" fw={400} title={`An estimate: ${describeWidthBasis(radio)}`}>
          {` ≈${width}\u00a0MHz`}
        </Text>
      )}
    </>
  );
}
