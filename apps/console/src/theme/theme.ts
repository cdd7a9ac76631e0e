import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const SANS =
  '-apple-system, BlinkMacSystemFont, "Segoe UI", Inter, Roboto, "Helvetica Neue", Arial, sans-serif';

export const theme = createTheme({
  primaryColor: 'iris',
  primaryShade: 6,
  // prettier-ignore
  colors: {
    iris: ['#f2f1ff', '#e4e2fd', '#c9c5fb', '#b0aaf9', '#a39cf7', '#6d64e8', '#5147dd', '#443ac4', '#3930a6', '#2d2685'],
    red: ['#fff1f3', '#ffe0e5', '#fdbfc9', '#ff9cab', '#ff8799', '#e5485f', '#c4193c', '#ab1233', '#8f0f2b', '#730c22'],
    gray: ['#f7f8fa', '#f0f2f5', '#e6e9ee', '#dde1e8', '#cdd3dc', '#a3acba', '#5d6779', '#474f5f', '#303644', '#1a1f2b'],
    dark: ['#e2e5ec', '#c3c8d4', '#9da5b5', '#6d7586', '#353b49', '#2a2f3b', '#1e222b', '#15181f', '#111319', '#0c0e12'],
  },
  black: '#1a1f2b',
  fontFamily: SANS,
  fontFamilyMonospace: 'ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace',
  fontSizes: { xs: '0.75rem', sm: '0.8438rem', md: '0.875rem', lg: '1rem', xl: '1.25rem' },
  headings: {
    fontFamily: SANS,
    fontWeight: '650',
    sizes: { h1: { fontSize: '1.5rem' }, h2: { fontSize: '1rem' }, h3: { fontSize: '0.875rem' } },
  },
  defaultRadius: 6,
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Button: { defaultProps: { size: 'xs', fz: 'sm' } },
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray' } },
    InputWrapper: { defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] } },
    CloseButton: { defaultProps: { 'aria-label': 'Close' } },
    Menu: { defaultProps: { position: 'bottom-end', shadow: 'md', withInitialFocusPlaceholder: false } },
    Modal: { defaultProps: { radius: 10, padding: 'lg', overlayProps: { backgroundOpacity: 0.35 } } },
    NumberInput: { defaultProps: { hideControls: true } },
    Tooltip: { defaultProps: { openDelay: 200, fz: 'xs' } },
  },
});

/** Overrides Mantine's fainter colours, which fall short of WCAG AA contrast. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: { '--mantine-color-placeholder': '#6b7486', '--mantine-color-default-border': '#d5dae2' },
  dark: { '--mantine-color-placeholder': '#8d95a6', '--mantine-color-error': '#ff8799' },
});
