import { formatTransaction, numberToHex } from 'viem'
import type { Balancer } from './balancer.js'
import { user } from './chain.js'
import type { WriteStep } from './scenario.js'
import { rpcError, type World } from './view.js'

/** A wallet can't read a shielded write, so the gas limit tells its user which one it is. */
export const gasOf = (id: number, isRetry = false) => BigInt((isRetry ? 210_000 : 200_000) + id)

/** A browser wallet and its user. It sends plain transactions itself, to any of the views. */
export function createWallet({ scenario, chain, clock, random }: World, balancer: Balancer) {
  /** When each write's prompt was last approved, by its id. */
  const approvals = new Map<number, number>()

  async function prompt(gas: unknown): Promise<void> {
    const step = scenario.steps.find(
      (step): step is typeof step & WriteStep =>
        step.kind === 'write' && gasOf(step.id) === BigInt(gas ?? 0),
    )
    if (step?.answer === 'never') await new Promise(() => {})
    await clock.sleep(step?.answer === 'late' ? 4000 : random.integer(50, 1000))
    if (step?.answer === 'reject') throw rpcError(4001, 'User rejected the request.')
    if (step) approvals.set(step.id, clock.now())
  }

  async function sendTransaction(request): Promise<unknown> {
    await prompt(request.gas)
    const { to, data, gas, nonce, gasPrice, maxFeePerGas, maxPriorityFeePerGas } = {
      ...request,
      ...formatTransaction(request),
    }
    const fees = gasPrice
      ? { gasPrice }
      : { maxFeePerGas, maxPriorityFeePerGas: maxPriorityFeePerGas ?? 0n }
    const raw = await user.signTransaction({ chainId: chain.id, to, data, gas, nonce, ...fees })
    const hash = await random
      .pick(balancer.views)
      .request(chain.url, 'eth_sendRawTransaction', [raw])
    if (balancer.isFailing && scenario.faults.includes('dropAnswer') && random.chance(0.1))
      throw rpcError(-32603, 'Failed to fetch')
    return hash
  }

  async function request({ method, params }): Promise<unknown> {
    if (method === 'eth_chainId') return numberToHex(chain.id)
    if (method === 'eth_accounts') return [user.address]
    if (method === 'eth_sendTransaction') return sendTransaction(params[0])
    if (method !== 'eth_signTypedData_v4') throw rpcError(4200, `No method ${method}.`)
    const typedData = JSON.parse(params[1])
    await prompt(typedData.message.gasLimit)
    return user.signTypedData(typedData)
  }

  return { request, approvals }
}
