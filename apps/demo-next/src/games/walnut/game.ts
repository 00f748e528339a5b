import type { Game } from '../game'

export const walnut: Game<'walnut'> = {
  slug: 'walnut',
  title: 'Walnut',
  tagline: 'Shake secret numbers into a nut, then crack it to see their sum.',
  accent: '#ffc247',
  network: 'seismic',
  steps: [
    'Shake in a few numbers. The nut adds them to a secret sum, its kernel.',
    'Hit the shell until it cracks.',
    'Look inside to see the sum. Then switch player: one who did not hit it is refused.',
  ],
  hidden: 'The numbers that you add. Only players who hit the shell can see their sum.',
  visible: 'Who shook, who hit, and how strong the shell is.',
  hooksFile: 'useWalnut.ts',
  contracts: ['walnut'],
  deploy: async ({ deploy }) => ({ walnut: await deploy('Walnut', [3n, 0n]) }),
}
