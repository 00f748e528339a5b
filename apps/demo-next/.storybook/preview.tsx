import '../src/styles/global.css'
import type { Preview } from '@storybook/react-vite'
import { configure } from 'storybook/test'

// A play function waits for real blocks, and the first one for a chain to start.
configure({ asyncUtilTimeout: 30_000 })

const preview: Preview = {
  decorators: [
    (Story) => (
      <div style={{ maxWidth: 560, margin: '0 auto' }}>
        <Story />
      </div>
    ),
  ],
}

export default preview
