import { execute, getIntrinsicGas, Machine, State } from '@shieldkit/evm/internal'
import { UsageError } from '@shieldkit/solidity/internal'
import {
  type Address,
  getAddress,
  getContractAddress,
  getCreate2Address,
  type Hex,
  size,
} from 'viem'
import type { BroadcastCall } from '../host/broadcast.js'
import { selectorOf, toBytes } from '../vm/abi.js'
import { create2Deployer } from '../vm/addresses.js'
import { explainRevert } from './explainRevert.js'
import type { Fork } from './Fork.js'
import { PrivacyGuard } from './PrivacyGuard.js'
import type { ScriptRun } from './ScriptRun.js'
import type { Deployment } from './Secrets.js'
import { fetchMissing } from './simulate.js'

const shieldedType = 0x4a
const tooLarge =
  'its code is too large. Turn the optimiser on, or set code_size_limit if the chain allows more.'

/** A transaction of a script that has been tried by itself, as the node will run it. */
export type PlannedTransaction = BroadcastCall & {
  /** Such as `Safe` for a deployment, or `Safe.save` for a call. */
  label: string
  /** The contract that it creates or calls. */
  address: Address
  contractName: string | undefined
  signature: string | undefined
  deployment: Deployment | undefined
  /** Only a plain deployment or a bare payment is not. */
  isEncrypted: boolean
  /** The other contracts that it creates. */
  created: { address: Address; contractName: string | undefined }[]
}

function describe(call: BroadcastCall, { executor, secrets }: ScriptRun) {
  const { kind, from, to, data, nonce, authorizationList } = call
  const { contracts } = executor.settings
  if (to && kind === 'CALL') {
    const code = toBytes(executor.state.getCode(to))
    const contractName = contracts.findByCode(code)?.name
    const signature = contracts.findFunctions(selectorOf(toBytes(data)))[0]?.signature
    const callee = contractName ?? getAddress(to)
    const label =
      data === '0x' ? `Paying ${callee}` : `${callee}.${signature?.split('(')[0] ?? '?'}`
    const isEncrypted = data !== '0x' || authorizationList.length > 0
    return { label, address: to, contractName, signature, deployment: undefined, isEncrypted }
  }
  const bytecode: Hex = to ? `0x${data.slice(66)}` : data
  const deployment = secrets.readDeployment(bytecode)
  const address = to
    ? getCreate2Address({ from: to, salt: data.slice(0, 66) as Hex, bytecode })
    : getContractAddress({ from, nonce })
  const contractName = deployment.contract?.name
  const label = contractName ?? 'A contract'
  return {
    label,
    address,
    contractName,
    signature: undefined,
    deployment,
    isEncrypted: Boolean(to),
  }
}

/** What a node would refuse, or run to no effect, before any code runs. */
function findObstacle(call: BroadcastCall, state: State, machine: Machine): string | undefined {
  const { from, to, data, nonce, authorizationList } = call
  if (state.getAccount(from).nonce !== nonce)
    return `the script changed the nonce of ${getAddress(from)} with no transaction.`
  if (!to) return size(data) > 2 * machine.settings.codeSizeLimit ? tooLarge : undefined
  const needsCode = data !== '0x' && authorizationList.length === 0 && !machine.precompiles.has(to)
  if (!needsCode || state.getCode(to) !== '0x') return undefined
  return to === create2Deployer
    ? `the chain has no CREATE2 factory at ${getAddress(to)}. Deploy with no salt.`
    : `there is no contract at ${getAddress(to)}. Was it created outside a broadcast?`
}

/**
 * Plays the transactions on the node's state with no cheatcodes, and with a chain's limits. This
 * finds a script that worked only thanks to `vm.deal`, or to a contract that it did not broadcast.
 */
export async function plan(
  run: ScriptRun,
  fork: Fork,
  codeSizeLimit: number,
): Promise<PlannedTransaction[]> {
  const { cheats, settings } = run.executor
  const { contracts } = settings
  const machine = new Machine({ ...settings.machine.settings, codeSizeLimit })
  const state = new State(fork)

  async function play(call: BroadcastCall, position: number): Promise<PlannedTransaction> {
    const described = describe(call, run)
    const place = `Transaction ${position} (${described.label})`
    const refuse = (why: string) => new UsageError(`${place} would fail on the node: ${why}`)
    const guard = new PrivacyGuard({ fork, secrets: run.secrets, depth: 0 })
    try {
      const draft = state.fork()
      const obstacle = findObstacle(call, draft, machine)
      if (obstacle) throw refuse(obstacle)
      const type = described.isEncrypted ? shieldedType : 2
      const message = { ...call, type, gas: fork.context.gasLimit, inspector: guard }
      if (getIntrinsicGas(message).minimum > message.gas) throw refuse('it does not fit a block.')
      const result = await execute(machine, draft, fork.context, message)
      if (result.error?.startsWith('code size')) throw refuse(tooLarge)
      if (result.error) throw refuse(explainRevert(result, contracts, guard.hasSeenSecret))
      const nameOf = (address: Address) =>
        contracts.findByCode(toBytes(draft.getCode(address)))?.name
      const created = result.created
        .filter((address) => address !== described.address.toLowerCase())
        .map((address) => ({ address, contractName: nameOf(address) }))
      state.merge(draft)
      return { ...call, ...described, created }
    } catch (error) {
      await fetchMissing(error, { fork, guard, place })
      return play(call, position)
    }
  }

  const planned: PlannedTransaction[] = []
  for (const call of cheats.broadcastCalls) planned.push(await play(call, planned.length + 1))
  return planned
}
