import { z } from 'zod';
import { InputError } from '../input-error.ts';
import { MIN_BIT_RATE } from '../irig.ts';
import { bitRateWithinWidth, MODULATIONS, widthFactorOf, type Modulation, type Radio } from '../radio.ts';
import { compareRates, type Rate } from '../rate.ts';
import { exactNumber, mustBe } from './fields.ts';

const MODULATION_CODES = Object.keys(MODULATIONS) as Modulation[];

function exactWithin(least: Rate, most: Rate): z.ZodType<Rate> {
  return exactNumber.refine(
    (value) => compareRates(value, least) >= 0 && compareRates(value, most) <= 0,
    mustBe(`from ${least} to ${most}`),
  );
}

export const radioFields = {
  modulation: z.enum(MODULATION_CODES, mustBe(`one of ${MODULATION_CODES.join(', ')}`)),
  widthMeasure: z.enum(['power', 'spacing'], mustBe('power or spacing')),
  widthFactor: exactWithin('0.1', '100'),
  // No telemetry band is this wide, so a larger figure was meant as kHz or Hz.
  maxWidthMhz: exactWithin('0.000001', '1000'),
};

/** Refuses a width that nothing turns into a bit rate, which would otherwise limit nothing. */
export function checkRadioOptions(radio: Radio): void {
  const { maxWidthMhz, widthMeasure } = radio;
  if ((maxWidthMhz ?? widthMeasure) && !widthFactorOf(radio)) {
    const subject = maxWidthMhz ? `The limit of ${maxWidthMhz} MHz` : 'A measure of width';
    throw new InputError(`${subject} needs a modulation or a width factor.`);
  }
  if (bitRateWithinWidth(radio) < MIN_BIT_RATE)
    throw new InputError(`The limit of ${maxWidthMhz} MHz leaves less than ${MIN_BIT_RATE} bit/s.`);
}
