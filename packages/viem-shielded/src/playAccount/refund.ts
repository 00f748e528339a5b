import { type Address, ContractFunctionExecutionError, type Hash, type Hex } from 'viem'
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
import { sleep } from '../utils/sleep.js'
import { mayStillRun } from './fund.js'
import { type Funds, getFunds, getHeld, getWeiPerUnit, toUnits } from './getFunds.js'
import { waitForPool } from './waitForPool.js'

/** Sends all of one currency but the fee. It gives no hash if the fee would take it all. */
type Sweep = (player: SessionClient, to: Address, funds: Funds) => Promise<Hash | undefined>

const attempts = 3
const maxRounds = 12
const maxPauseMs = 500
/** A stop that gives up is only `unfinished`, and can be tried again. */
const receiptLimits = { timeout: 30_000, maxFailures: 5 }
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

const sweeps = [
  ['native', sweepNative],
  ['inToken', sweepToken],
] as const

/** Sends the owner all that is worth its gas, and gives what is left. */
export async function refund(player: SessionClient, owner: Address, dust: bigint): Promise<Funds> {
  // A move from before a reload may still be in the pool, and will change the balance.
  await waitForPool(player)
  const swept = new Set<Sweep>()

  /** It gives whether there was anything to send. */
  async function sweepOne(funds: Funds): Promise<boolean> {
    for (const [currency, sweep] of sweeps) {
      const isDone = swept.has(sweep) && funds[currency] <= dust
      const hash = isDone ? undefined : await sweep(player, owner, funds)
      if (!hash) continue
      if ((await waitForWrite(player, { hash, ...receiptLimits })).status !== 'success')
        throw new RequestFailedError('the transfer back to the owner reverted. Try stop() again')
      swept.add(sweep)
      return true
    }
    return false
  }

  /** A reading with nothing to send. It takes two in a row, since one may be from a lagging node. */
  let idle: Funds | undefined
  for (let round = 1, failures = 0; ; round++) {
    const funds = await getFunds(player)
    if (round > maxRounds) return funds
    const wasBusy = await sweepOne(funds).catch((error) => {
      if (mayStillRun(error) || !mayBeOutdated(error) || ++failures === attempts) throw error
      return true
    })
    if (!wasBusy && idle) return getHeld(idle) > getHeld(funds) ? idle : funds
    idle = wasBusy ? undefined : funds
    if (idle) await sleep(Math.min(player.pollingInterval, maxPauseMs))
  }
}

/** A node that is behind, or a move that it did not show, can give a balance that is too high. */
function mayBeOutdated(error: unknown): boolean {
  const kinds = [InsufficientBalanceError, RequestFailedError, ContractFunctionExecutionError]
  return kinds.some((kind) => error instanceof kind)
}
