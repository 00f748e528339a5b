import * as ours from '@shieldkit/viem-shielded'
import * as peer from 'seismic-viem'
import { clientNames, measureAddition } from '../test/bundle.js'
import { measureCost } from '../test/cost.js'

async function measure(library, specifier) {
  const wallet = await measureCost(library, { prompting: true })
  const key = await measureCost(library, { prompting: false })
  const bytes = await measureAddition(specifier, clientNames)
  const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`
  return {
    'Wallet prompts for a write': wallet.write.prompts,
    'Wallet prompts for a signed read': wallet.read.prompts,
    'Serial round trips for a write, with a wallet': wallet.write.roundTrips,
    'Serial round trips for a write, with a local key': key.write.roundTrips,
    'Serial round trips for a signed read, with a wallet': wallet.read.roundTrips,
    'Serial round trips for a signed read, with a local key': key.read.roundTrips,
    'Of ten writes at once with a local key, those that land': key.landed,
    'Added to a page that has viem, minified and gzipped': kB(bytes),
  }
}

const theirs = await measure(peer, 'seismic-viem')
console.log('| | seismic-viem 1.1.2 | Shieldkit |\n|---|---|---|')
for (const [row, value] of Object.entries(await measure(ours, '@shieldkit/viem-shielded')))
  console.log(`| ${row} | ${theirs[row]} | ${value} |`)
