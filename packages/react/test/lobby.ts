import { treadContract, waitForTransactionReceipt } from '@shieldkit/viem-shielded'
import { type Address, parseAbi } from 'viem'
import { inject } from 'vitest'
import { startChain } from './vault.js'

const lobbyAbi = [
  ...parseAbi([
    'function open() returns (address)',
    'function newest() view returns (address)',
    'function isTable(address) view returns (bool)',
    'function stake(bytes) payable',
    'function stakes(address) view returns (uint256)',
    'function mine() view returns (uint256)',
    'function viewer() view returns (address)',
  ]),
  {
    type: 'function',
    name: 'put',
    stateMutability: 'nonpayable',
    inputs: [{ name: 'number', type: 'suint256' }],
    outputs: [],
  },
] as const

/** A chain with a lobby that inherits `SignIn`. `put` and `openTable` work from outside the app. */
export async function startLobby(options: Parameters<typeof startChain>[0] = {}) {
  const chain = await startChain(options)
  const lobby = await chain.deploy({ abi: lobbyAbi, bytecode: inject('lobbyBytecode') })
  async function put(account: number, number: bigint, address: Address = lobby.address) {
    const client = await chain.getWalletClient(account)
    const call = { ...lobby, address, functionName: 'put', args: [number] } as const
    await waitForTransactionReceipt(client, { hash: await client.writeContract(call) })
  }
  async function openTable() {
    const client = await chain.getWalletClient(2)
    const hash = await client.writeContract({ ...lobby, functionName: 'open' })
    await waitForTransactionReceipt(client, { hash })
    return { ...lobby, address: await treadContract(client, { ...lobby, functionName: 'newest' }) }
  }
  return { chain, lobby, put, openTable }
}
