import { Text, Title } from '@mantine/core';
import { useId, type ReactElement } from 'react';
import { BitRate } from '@/options/bit-rate.tsx';
import { ActionButton } from '@/shell/action-button.tsx';
import { formatBitRate, formatPercent } from '@/shell/format.ts';
import { useAction } from '@/shell/use-action.ts';
import { describeShape } from '@/workbench/model/planned-map.ts';
import type { MapToSolve } from './map-to-solve.ts';
import { permissionToRepeat, StartSolve, type Run } from './runs.ts';
import classes from './solves.module.css';

type Alternative = NonNullable<Run['outcome']>['alternatives'][number];

interface PricesProps {
  map: MapToSolve;
  run: Run;
  onStarted: () => void;
}

/** What an alternative has that the run's own map lacks; undefined if it is only another shape. */
export function meritOf({ offersWholeSecond, offersRatesAsAsked }: Alternative): string | undefined {
  if (offersWholeSecond) return offersRatesAsAsked ? 'On the second, every rate as asked' : 'On the second';
  return offersRatesAsAsked ? 'Every rate as asked' : undefined;
}

function priceOf({ bitRate, extraBitRate }: Alternative): string {
  if (!extraBitRate || extraBitRate < 0) return 'at no extra cost';
  return `for ${formatBitRate(extraBitRate)} (${formatPercent(extraBitRate / (bitRate - extraBitRate))}) more`;
}

function Offer({ map, run, offer, onStarted }: PricesProps & { offer: Alternative }): ReactElement {
  const start = useAction(StartSolve);
  const messageId = useId();
  const options = { ...run.overrides, ...offer.options };
  return (
    <li>
      <Text id={messageId} size="sm" flex={1}>
        {meritOf(offer)}, {priceOf(offer)}: {describeShape(offer)}.
      </Text>
      <Text size="sm" c="dimmed" style={{ whiteSpace: 'nowrap' }}>
        <BitRate value={offer.bitRate} />
      </Text>
      <ActionButton
        variant="default"
        flex="none"
        aria-describedby={messageId}
        permission={permissionToRepeat(run, map.can.solve)}
        loading={start.pending}
        onClick={async () => (await start.run({ mapId: map.id, options, note: run.note })) && onStarted()}
      >
        {run.keeps ? 'Take it, laid out afresh' : 'Take it'}
      </ActionButton>
    </li>
  );
}

/** What the encoder's rules cost a run's map, and what a little more bit rate would buy. */
export function Prices(props: PricesProps): ReactElement {
  const { ruleCosts = [], alternatives = [] } = props.run.outcome ?? {};
  const offers = alternatives.filter(meritOf);
  return (
    <>
      {ruleCosts.length > 0 && (
        <div>
          <Title order={3} mt={4}>
            What the rules cost
          </Title>
          <ul className={classes.remedies} aria-label="What the rules cost">
            {ruleCosts.map(({ message }) => (
              <Text key={message} component="li" size="sm">
                {message}
              </Text>
            ))}
          </ul>
        </div>
      )}
      {offers.length > 0 && (
        <div>
          <Title order={3} mt={4}>
            Tidier maps
          </Title>
          <ul className={classes.remedies} aria-label="Tidier maps">
            {offers.map((offer) => (
              <Offer key={meritOf(offer)} offer={offer} {...props} />
            ))}
          </ul>
        </div>
      )}
    </>
  );
}
