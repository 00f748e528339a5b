import { measureDelay, measureIdle, measureWork, type Page } from './measure.js'

function printRow(name: string, ours: number, peer?: number) {
  const ratio = peer ? `${(ours / peer).toFixed(2)}×` : ''
  console.log(`| ${name} | ${Math.round(ours)} | ${peer?.toFixed(0) ?? ''} | ${ratio} |`)
}

console.log('\n| In virtual time | Shieldkit | wagmi | Ratio |\n|---|---|---|---|')
const pages: [string, Page][] = [
  ['one read, with a wallet that prompts', { reads: 1, signer: 'wallet' }],
  ['twenty reads, with a silent signer', { reads: 20 }],
]
let hidden = 0
for (const [name, page] of pages) {
  const ours = await measureIdle(page)
  const peer = await measureIdle({ reads: page.reads, hook: 'wagmi' })
  printRow(`Requests in an idle minute: ${name}`, ours.visible, peer.visible)
  hidden = Math.max(hidden, ours.hidden)
}
printRow('The same in a hidden tab, for either', hidden)
printRow(
  "Milliseconds from another player's move to the screen",
  await measureDelay({ reads: 1 }),
  await measureDelay({ reads: 1, hook: 'wagmi' }),
)
for (const reads of [10, 100])
  printRow(`Query keys hashed for a move, with ${reads} reads`, await measureWork(reads))
process.exit()
