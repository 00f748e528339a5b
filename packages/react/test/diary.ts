import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { parseAbi } from 'viem'
import { inject } from 'vitest'
import { startChain } from './vault.js'

export const diaryAbi = parseAbi([
  'event Written(address indexed author, uint256 indexed page)',
  'event Opened(uint256 pages)',
  'function pages() view returns (uint256)',
  'function write(uint256 entry)',
  'function mine() view returns (uint256)',
])

/** A chain, TEN by default, with an empty diary. `write` writes to it from outside the app. */
export async function startDiary(options: Parameters<typeof startChain>[0] = {}) {
  const chain = await startChain({ chain: tenDevnet, ...options })
  const diary = await chain.deploy({ abi: diaryAbi, bytecode: inject('diaryBytecode') })
  async function write(account: number, entry: bigint) {
    const client = await chain.getWalletClient(account)
    await client.writeContract({ ...diary, functionName: 'write', args: [entry], gas: 200_000n })
  }
  return { chain, diary, write }
}
