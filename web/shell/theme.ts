import {
  alpha,
  createTheme,
  DEFAULT_THEME,
  type CSSVariablesResolver,
  type MantineColorsTuple,
} from '@mantine/core';

/** Mantine's own dark shades fall short of 4.5:1 against white, so the last three of each colour are ours. */
function deepened(color: string, deep: string, deeper: string, deepest: string): MantineColorsTuple {
  const [a, b, c, d, e, f, g] = DEFAULT_THEME.colors[color]!;
  return [a, b, c, d, e, f, g, deep, deeper, deepest];
}

export const theme = createTheme({
  primaryColor: 'blue',
  primaryShade: 7,
  black: '#1a1f27',
  colors: {
    blue: deepened('blue', '#1a5fc4', '#154fa5', '#12438c'),
    green: deepened('green', '#1b7436', '#17632e', '#135427'),
    teal: deepened('teal', '#08735a', '#07624c', '#065341'),
    red: deepened('red', '#bf2626', '#a52020', '#8e1b1b'),
    orange: deepened('orange', '#ad4408', '#963a07', '#7f3106'),
    yellow: deepened('yellow', '#8a5c00', '#774f00', '#664400'),
    violet: deepened('violet', '#6741d9', '#5734be', '#4a2ca3'),
    // prettier-ignore
    dark: ['#dde1e7', '#bcc2cc', '#a0a8b4', '#6d7683', '#3a414c', '#2e343d', '#242930', '#1a1e24', '#14171c', '#0e1014'],
  },
  fontFamily:
    '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", sans-serif',
  fontFamilyMonospace: 'ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace',
  fontSizes: { xs: '0.75rem', sm: '0.8125rem', md: '0.875rem', lg: '1rem', xl: '1.125rem' },
  headings: {
    fontWeight: '600',
    sizes: {
      h1: { fontSize: '1.25rem', lineHeight: '1.4' },
      h2: { fontSize: '0.9375rem', lineHeight: '1.4' },
      h3: { fontSize: '0.875rem', lineHeight: '1.4' },
    },
  },
  defaultRadius: 'sm',
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Anchor: { defaultProps: { inherit: true } },
    Badge: { defaultProps: { variant: 'light', radius: 'sm', tt: 'none', fw: 600, fz: 'xs', lts: 0, px: 6 } },
    Button: { defaultProps: { size: 'xs', fz: 'sm', fw: 500 } },
    // Most fields are required, so the optional ones say so instead.
    InputWrapper: { defaultProps: { withAsterisk: false } },
    Menu: { defaultProps: { shadow: 'md', position: 'bottom-end', withInitialFocusPlaceholder: false } },
    Modal: {
      defaultProps: { closeButtonProps: { 'aria-label': 'Close' }, transitionProps: { duration: 0 } },
      styles: { title: { fontWeight: 600, fontSize: 'var(--mantine-font-size-lg)' } },
    },
    Notification: { defaultProps: { withBorder: true } },
    Table: { defaultProps: { verticalSpacing: 6, horizontalSpacing: 'sm', tabularNums: true } },
    Tooltip: {
      defaultProps: { multiline: true, maw: 340, events: { hover: true, focus: true, touch: true } },
    },
  },
});

/** Mantine's tinted surfaces are nearly black in the dark scheme, where one state would look like another. */
const darkTints = Object.fromEntries(
  ['blue', 'green', 'teal', 'red', 'orange', 'yellow', 'violet', 'gray'].flatMap((color) => [
    [`--mantine-color-${color}-light`, alpha(DEFAULT_THEME.colors[color]![6], 0.18)],
    [`--mantine-color-${color}-light-hover`, alpha(DEFAULT_THEME.colors[color]![6], 0.26)],
    [`--mantine-color-${color}-light-color`, `var(--mantine-color-${color}-2)`],
  ]),
);

export const cssVariables: CSSVariablesResolver = () => ({
  variables: { '--header-height': '44px' },
  light: {
    '--mantine-color-dimmed': '#58616d',
    '--mantine-color-placeholder': '#6b7480',
    '--mantine-color-error': 'var(--mantine-color-red-7)',
    '--page-background': '#f6f7f9',
    '--hairline': '#dfe3e8',
  },
  dark: {
    ...darkTints,
    '--mantine-color-placeholder': '#8d96a3',
    '--mantine-color-error': 'var(--mantine-color-red-4)',
    '--page-background': 'var(--mantine-color-dark-8)',
    '--hairline': 'var(--mantine-color-dark-5)',
  },
});
