import { useMemo, type ReactElement } from 'react';
import { bitUsage, type BitUsage } from '@shared/analysis/bit-usage.ts';
import { formatNumber, formatPercent } from '@/shell/format.ts';
import { cellColour, mix, type Palette } from '../canvas/palette.ts';
import { Swatch } from '../grid/legend.tsx';
import { customerCategory } from '../model/colouring.ts';
import type { FrameModel } from '../model/use-frame-model.ts';
import { PanelSection } from './panel-parts.tsx';
import classes from './side.module.css';

interface Share {
  label: string;
  meaning?: string;
  bitRate: number;
  colour: string;
  swatch?: ReactElement;
}

function usesOf(usage: BitUsage, palette: Palette): Share[] {
  const empty = mix(palette.empty, palette.overhead, 0.14);
  return [
    { label: 'Useful', meaning: 'What was asked for', bitRate: usage.useful, colour: '#2f9e6a' },
    {
      label: 'Oversampled',
      meaning: 'Samples beyond the requested rates',
      bitRate: usage.oversampled,
      colour: '#e0a526',
    },
    { label: 'Padding', meaning: 'Unused bits of used words', bitRate: usage.padding, colour: '#dd7a5f' },
    { label: 'Empty', meaning: 'Words that hold nothing', bitRate: usage.empty, colour: empty },
    {
      label: 'Overhead',
      meaning: 'Sync pattern and frame ID',
      bitRate: usage.overhead,
      colour: palette.overhead,
    },
  ];
}

/** All the bits that a parameter takes, split evenly among the customers who asked for it. */
function customerSharesOf(
  usage: BitUsage,
  rowByName: FrameModel['rowByName'],
  customers: FrameModel['planned']['customers'],
  palette: Palette,
): Share[] {
  const totals = new Map<string, number>();
  for (const [name, { useful, oversampled, padding }] of usage.byParameter) {
    const askers = rowByName.get(name)!.customers;
    for (const { id } of askers)
      totals.set(id, (totals.get(id) ?? 0) + (useful + oversampled + padding) / askers.length);
  }
  return [...totals]
    .sort((a, b) => b[1] - a[1])
    .map(([id, bitRate]) => {
      const category = customerCategory(customers, id);
      const swatch = <Swatch category={category} palette={palette} />;
      return { label: category.label, bitRate, colour: cellColour(palette, category.hue, 1), swatch };
    });
}

function Shares({ shares, total, label }: { shares: Share[]; total: number; label: string }): ReactElement {
  return (
    <>
      <div className={classes.bar} aria-hidden>
        {shares.map(({ label, bitRate, colour }) =>
          bitRate > 0 ? (
            <span key={label} style={{ width: `${(100 * bitRate) / total}%`, background: colour }} />
          ) : null,
        )}
      </div>
      <table className={classes.shares} aria-label={label}>
        <tbody>
          {shares.map(({ label, meaning, bitRate, colour, swatch }) => (
            <tr key={label}>
              <th scope="row" title={meaning}>
                {swatch ?? <span className={classes.dot} style={{ background: colour }} />}
                {label}
              </th>
              <td>{formatNumber(Math.round(bitRate))} bit/s</td>
              <td>{formatPercent(bitRate / total)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export function BitBudget({ model }: { model: FrameModel }): ReactElement {
  const {
    rowByName,
    planned,
    content: { palette },
  } = model;
  const { map, parameters } = planned;
  const usage = useMemo(() => bitUsage(map, parameters), [map, parameters]);
  const customers = useMemo(
    () => customerSharesOf(usage, rowByName, planned.customers, palette),
    [usage, rowByName, planned.customers, palette],
  );
  return (
    <>
      <PanelSection title="Where the bits go">
        <Shares label="Where the bits go" shares={usesOf(usage, palette)} total={map.bitRate} />
      </PanelSection>
      {customers.length > 0 && (
        <PanelSection title="Customers’ shares">
          <Shares label="Customers’ shares" shares={customers} total={map.bitRate} />
        </PanelSection>
      )}
    </>
  );
}
