import type { StorybookConfig } from '@storybook/react-vite'

const config: StorybookConfig = {
  framework: '@storybook/react-vite',
  stories: ['../src/**/*.stories.tsx'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  // Its default reader of prop types needs an API that TypeScript 7 does not have.
  typescript: { reactDocgen: false },
}

export default config
