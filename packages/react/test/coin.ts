import { src20Abi, transferSRC20 } from '@shieldkit/viem-shielded'
import type { Address } from 'viem'
import { inject } from 'vitest'
import { aliceSecret, startChain } from './vault.js'

const inputs = [{ type: 'address' }, { type: 'suint256' }] as const
const mint = {
  type: 'function',
  name: 'mint',
  stateMutability: 'nonpayable',
  inputs,
  outputs: [],
} as const
const abi = [...src20Abi, mint] as const

/** A token of which the first account holds `aliceSecret`. `pay` moves it from outside the app. */
export async function startCoin(options: Parameters<typeof startChain>[0] = {}) {
  const chain = await startChain(options)
  const [alice, bob] = chain.accounts
  const gas = 1_000_000n

  async function deployCoin(amount: bigint) {
    const { address } = await chain.deploy({ abi, bytecode: inject('coinBytecode') })
    const issuer = await chain.getWalletClient(0)
    await issuer.writeContract({ abi, address, functionName: 'mint', args: [alice, amount], gas })
    return address
  }
  const address = await deployCoin(aliceSecret)
  const pay = async (from: number, to: Address, amount: bigint) =>
    transferSRC20(await chain.getWalletClient(from), { address, to, amount, gas })
  return { chain, address, alice, bob, deployCoin, pay }
}
