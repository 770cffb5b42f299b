// Each lies well above real use. They exist so that absurd input is refused before any work is done on it.
export const MAX_PARAMETERS = 50_000;
export const MAX_NAME_LENGTH = 256;
/** For a requested group. It leaves room for the " (2)" that the merge adds to tell two customers' groups apart. */
export const MAX_GROUP_LENGTH = MAX_NAME_LENGTH - 16;
export const MAX_UNITS_LENGTH = 256;
export const MAX_DESCRIPTION_LENGTH = 10_000;
export const MAX_STATED_BIT_RATE = 1_000_000_000_000;
export const MAX_BIT_RATE_CHOICES = 1000;
export const MAX_TIME_LIMIT_SECONDS = 86_400;
