import type { Game } from '../game'

export const walnut: Game<'walnut'> = {
  slug: 'walnut',
  title: 'Walnut',
  tagline: 'Shake secret numbers into a nut, then crack it to see their sum.',
  accent: '#ffc247',
  network: 'seismic',
  steps: [
    'Shake a few numbers into the kernel.',
    'Hit the shell until it cracks.',
    'Look inside. Then switch player and try again.',
  ],
  hidden: 'Each number, from everyone else. The sum, from all who did not hit the shell.',
  visible: 'Who shook, who hit, and how strong the shell is.',
  contracts: ['walnut'],
  deploy: async ({ deploy }) => ({ walnut: await deploy('Walnut', [3n, 0n]) }),
}
