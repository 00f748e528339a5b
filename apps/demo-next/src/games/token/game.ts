import type { Game } from '../game'
import { appointAuditor } from './auditor'

export const token: Game<'hush'> = {
  slug: 'token',
  title: 'Private Token',
  tagline: 'Pay someone, then see who can tell how much.',
  accent: '#6fdcc0',
  network: 'seismic',
  steps: [
    'Mint yourself some HUSH, a play token. Your first move also makes a viewing key, which decrypts your history.',
    'Send some to the other player.',
    'Compare what the sender, the recipient, an auditor and a stranger see of it.',
  ],
  hidden:
    'Your balance. An amount shows only to its sender, its recipient and the network’s auditor.',
  visible: 'Who minted, who paid whom, and when.',
  hooksFile: 'Token.tsx',
  contracts: ['hush'],
  async deploy(context) {
    await appointAuditor(context)
    return { hush: await context.deploy('Hush') }
  },
}
