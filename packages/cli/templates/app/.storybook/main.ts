import type { StorybookConfig } from '@storybook/react-vite'

export default {
  framework: '@storybook/react-vite',
  stories: ['../components/**/*.stories.tsx'],
  core: { disableTelemetry: true },
  // The default reader of prop types does not work with TypeScript 7.
  typescript: { reactDocgen: false },
} satisfies StorybookConfig
