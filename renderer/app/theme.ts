import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const extraSmall = { defaultProps: { size: 'xs' } };

export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  fontFamilyMonospace: "'JetBrains Mono Variable', ui-monospace, monospace",
  fontSizes: { xs: '12.5px', sm: '13px', md: '13px', lg: '15px', xl: '18px' },
  headings: {
    sizes: {
      h1: { fontSize: '17px', fontWeight: '650' },
      h2: { fontSize: '13px', fontWeight: '600' },
      h3: { fontSize: '13px', fontWeight: '600' },
    },
  },
  defaultRadius: 6,
  cursorType: 'pointer',
  respectReducedMotion: true,
  primaryColor: 'sea',
  primaryShade: 7,
  colors: {
    sea: ['#e6f7f9', '#cdeef2', '#9fdde6', '#6ccad8', '#42b8ca', '#1fa3b8', '#118a9e', '#0b7485', '#0a5f6d', '#084b57'],
    dark: [
      '#dfe5ec',
      '#bcc6d2',
      '#9aa6b5',
      '#6d7988',
      '#38424f',
      '#2b333e',
      '#212832',
      '#191f27',
      '#12161c',
      '#0c0f13',
    ],
  },
  components: {
    Autocomplete: extraSmall,
    Button: extraSmall,
    Checkbox: extraSmall,
    NativeSelect: { defaultProps: { size: 'xs', rightSectionWidth: 20 } },
    NumberInput: extraSmall,
    Radio: extraSmall,
    SegmentedControl: extraSmall,
    Switch: extraSmall,
    Textarea: extraSmall,
    TextInput: extraSmall,
    Alert: { defaultProps: { p: 'sm' } },
    Modal: {
      defaultProps: { centered: true, closeButtonProps: { 'aria-label': 'Close' }, transitionProps: { duration: 0 } },
    },
    Table: { defaultProps: { verticalSpacing: 4, horizontalSpacing: 'sm', tabularNums: true } },
    Tooltip: {
      defaultProps: { openDelay: 350, multiline: true, maw: 320, events: { hover: true, focus: true, touch: false } },
    },
  },
});

/** The kit's own grey and red text is too faint to read at this size. */
const readableText = {
  '--mantine-color-dimmed': 'var(--muted)',
  '--mantine-color-error': 'var(--error)',
  '--mantine-color-placeholder': 'var(--muted)',
};

export const cssVariables: CSSVariablesResolver = () => ({ variables: {}, light: readableText, dark: readableText });
