import type { Game } from '../game'

/** These are in the source, so only the secrets that players add are really secret. */
export const starterSecrets = [
  'The nose is real.',
  'Only eleven of us fit in the car.',
  'My shoes are exactly the right size.',
]

export const clown: Game<'clown'> = {
  slug: 'clown',
  title: 'Clown Beatdown',
  tagline: 'Knock out a clown and pick a secret from his pocket.',
  accent: '#ff9db8',
  network: 'seismic',
  steps: [
    'Slip a secret into his pocket, if you like. He has a few already.',
    'Hit him until he goes down.',
    'Rob him of one secret. Then switch player: one who did not hit him is refused.',
  ],
  hidden: 'The secrets in his pocket. Each round he gives one up, only to players who hit him.',
  visible: 'Who hit him, his stamina, and how many secrets he holds and how long they are.',
  hooksFile: 'useClown.ts',
  contracts: ['clown'],
  async deploy({ deploy }) {
    const clown = await deploy('ClownBeatdown', [3n])
    for (const secret of starterSecrets) await clown.write.addSecret([secret])
    return { clown }
  },
}
