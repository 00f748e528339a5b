import type { Game } from '../game'
import { appointAuditor } from './accounts'

export const token: Game<'hush'> = {
  slug: 'token',
  title: 'Private Token',
  tagline: 'Pay someone, then see who can tell how much.',
  accent: '#6fdcc0',
  network: 'seismic',
  steps: [
    'Mint yourself some HUSH. Your first move also stores a viewing key.',
    'Send some to the other player.',
    'See that transfer through four pairs of eyes.',
  ],
  hidden: 'Every balance and amount, from all but its owners and the auditor.',
  visible: 'Who minted, who paid whom, and when.',
  contracts: ['hush'],
  async deploy(context) {
    await appointAuditor(context)
    return { hush: await context.deploy('Hush') }
  },
}
