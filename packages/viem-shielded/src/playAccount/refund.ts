import type { Address, Hash, Hex } from 'viem'
import { estimateContractGas } from '../actions/contract/estimateContractGas.js'
import { writeContract } from '../actions/contract/writeContract.js'
import { sendTransaction } from '../actions/wallet/sendTransaction.js'
import type { TransparentTransaction } from '../actions/wallet/sendTransparent.js'
import { toSafeRpc } from '../endpoint/rpc.js'
import { InsufficientBalanceError, RequestFailedError } from '../errors/node.js'
import type { SessionClient } from '../networks/types.js'
import { src20Abi as abi } from '../seismic/token/abis.js'
import { transferGas } from '../transactions/gas.js'
import { waitForWrite } from '../transactions/waitForWrite.js'
import { mayStillRun } from './fund.js'
import { type Funds, getFunds, getWeiPerUnit, toUnits } from './getFunds.js'
import { waitForPool } from './waitForPool.js'

/** Sends all of one currency but the fee. It gives no hash if the fee would take it all. */
type Sweep = (player: SessionClient, to: Address, funds: Funds) => Promise<Hash | undefined>

const attempts = 3
/** A gas limit is public, and an exact estimate would tell how many bytes of the amount are zero. */
const gasStep = 10_000n

const getGasPrice = (player: SessionClient) => toSafeRpc(player)<Hex>('eth_gasPrice').then(BigInt)

const sweepNative: Sweep = async (player, to, { native }) => {
  if (native <= 2n * transferGas * (await getGasPrice(player))) return undefined
  // The owner may have code, so the gas is estimated.
  const {
    gas = 0n,
    maxFeePerGas = 0n,
    maxPriorityFeePerGas,
  } = await player.session.fill({ to, value: 1n })
  const value = native - gas * maxFeePerGas
  if (value <= 0n) return undefined
  const transfer = { to, value, gas, maxFeePerGas, maxPriorityFeePerGas }
  return sendTransaction(player, transfer as TransparentTransaction)
}

/** The whole gas limit is taken from the token's balance before the transfer runs. */
const sweepToken: Sweep = async (player, to, { gasToken, inToken }) => {
  if (!gasToken || inToken === 0n) return undefined
  const call = { abi, address: gasToken.address, functionName: 'transfer' } as const
  const [estimate, price] = await Promise.all([
    estimateContractGas(player, { ...call, args: [to, 1n] }),
    getGasPrice(player),
  ])
  const gas = (estimate / gasStep + 2n) * gasStep
  const gasPrice = (price * 6n) / 5n
  const units = inToken / getWeiPerUnit(gasToken) - toUnits(gas * gasPrice, gasToken)
  if (units <= 0n) return undefined
  return writeContract(player, { ...call, args: [to, units], gas, gasPrice })
}

/** Sends all but dust to the owner, and gives what is left. */
export async function refund(player: SessionClient, owner: Address): Promise<Funds> {
  // A move from before a reload may still be in the pool, and will change the balance.
  await waitForPool(player)
  let funds = await getFunds(player)
  for (const sweep of [sweepNative, sweepToken]) {
    for (let attempt = 1; ; attempt++) {
      const failure = await trySweep(() => sweep(player, owner, funds), player)
      const before = funds
      funds = await getFunds(player)
      if (!failure) break
      // A node that is behind, or a move that it did not show, gave a balance that was too high.
      const isOutdated =
        funds.balance < before.balance || failure instanceof InsufficientBalanceError
      if (!isOutdated || attempt === attempts) throw failure
    }
  }
  return funds
}

/** Gives the error of a sweep that has certainly failed, and throws that of one that may run. */
async function trySweep(send: () => ReturnType<Sweep>, player: SessionClient): Promise<unknown> {
  try {
    const hash = await send()
    if (!hash || (await waitForWrite(player, { hash })).status === 'success') return undefined
    return new RequestFailedError('the transfer back to the owner reverted. Try stop() again')
  } catch (error) {
    if (mayStillRun(error)) throw error
    return error
  }
}
