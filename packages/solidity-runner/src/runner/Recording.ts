import {
  CallRecorder,
  consoleAddress,
  decodeConsoleLog,
  escapeControls,
  type FrameMessage,
  formatTrace,
  type Inspector,
  type Log,
  type Outcome,
  type RunContext,
} from '@shieldkit/evm/internal'
import type { MappedContract } from '@shieldkit/solidity/internal'
import type { Address } from 'viem'
import { toBytes } from '../vm/abi.js'
import { cheatcodeAddress } from '../vm/addresses.js'
import { getCheatcodeAbi } from '../vm/cheatcode.js'
import type { Executor } from '../vm/Executor.js'
import { decodeLogEvent } from './decodeLogEvent.js'

/** Records what runs print, and their trees of calls. */
export class Recording implements Inspector {
  readonly logs: string[] = []
  readonly #recorder = new CallRecorder()
  readonly #executor: Executor
  readonly #contracts = new Map<Address, MappedContract | undefined>()

  constructor(executor: Executor) {
    this.#executor = executor
  }

  enter(message: FrameMessage, { state }: RunContext): undefined {
    this.#recorder.enter(message)
    const { codeAddress, input } = message
    const text = codeAddress === consoleAddress ? decodeConsoleLog(input) : undefined
    if (text !== undefined) this.logs.push(escapeControls(text))
    if (!this.#contracts.has(codeAddress)) {
      const { contracts } = this.#executor.settings
      this.#contracts.set(codeAddress, contracts.findByCode(toBytes(state.getCode(codeAddress))))
    }
  }

  exit(message: FrameMessage, outcome: Outcome): void {
    // An expectation may yet overturn the outcome. Only the top one is shown as it ends up.
    this.#recorder.exit(message, message.depth === 0 ? outcome : { ...outcome })
    if (!message.kind.startsWith('CREATE')) return
    const { contracts } = this.#executor.settings
    this.#contracts.set(message.codeAddress, contracts.findByInitcode(message.input))
  }

  log(log: Log): void {
    this.#recorder.log(log)
    const text = decodeLogEvent(log)
    if (text !== undefined) this.logs.push(escapeControls(text))
  }

  formatTrace(color: boolean): string[] {
    const { cheats, settings } = this.#executor
    const vmAbi = [...settings.cheatcodes.values()].map(getCheatcodeAbi)
    const getName = (address: Address) =>
      address === cheatcodeAddress ? 'VM' : this.#contracts.get(address)?.name
    const options = {
      abis: settings.contracts.all.map(({ abi }) => abi),
      getAbi: (address: Address) =>
        address === cheatcodeAddress ? vmAbi : this.#contracts.get(address)?.abi,
      labels: { get: (address: Address) => cheats.labels.get(address) ?? getName(address) },
      color,
    }
    return this.#recorder.calls.flatMap((call) => [...formatTrace(call, options), ''])
  }
}
