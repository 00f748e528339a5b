import { type Address, bytesToHex, type Hex, hexToBytes, numberToHex, zeroAddress } from 'viem'
import { loadCode } from './code.js'
import type { Curve } from './crypto/curve.js'
import type { Environment } from './inspector.js'
import { pragueInstructions } from './instructions/index.js'
import { createInstructionSet, type InstructionSet } from './interpreter.js'
import type { Interrupt, Precompile } from './precompile.js'
import { createPraguePrecompiles } from './precompiles/index.js'
import { Run } from './run.js'
import type { SlotHashes } from './slotHashes.js'
import type { State } from './state/state.js'
import type { BlockContext, Call, CallResult, ExecutionRules } from './types.js'

type Settings = {
  chainId: number
  codeSizeLimit: number
  curve: Curve
  rules: ExecutionRules
  getBlockHash(number: number): Hex
  /** Gas bounds the work, but some of it is far slower here than its price assumes. */
  interrupt?: Interrupt | undefined
  /** For all runs to share. By default each has its own. */
  slotHashes?: SlotHashes | undefined
}

/** The EVM of one chain: Prague, with a network's instructions and precompiles. */
export class Machine {
  readonly settings: Settings
  readonly instructionSet: InstructionSet
  readonly precompiles: ReadonlyMap<Address, Precompile>
  readonly alwaysWarm: ReadonlySet<Address>

  constructor(settings: Settings) {
    const { instructions = [], precompiles = [] } = settings.rules
    this.settings = settings
    this.instructionSet = createInstructionSet([...pragueInstructions, ...instructions])
    this.precompiles = new Map(
      [...createPraguePrecompiles(settings.curve), ...precompiles].map((precompile) => [
        numberToHex(precompile.address, { size: 20 }),
        precompile,
      ]),
    )
    const warm = [...this.precompiles].filter(([, { startsCold }]) => !startsCold)
    this.alwaysWarm = new Set(warm.map(([address]) => address))
  }

  /** Runs a call and leaves its effects in `state`, or none if it throws. It charges nothing. */
  async run(
    state: State,
    block: BlockContext,
    call: Call,
    warm: readonly Address[] = [],
  ): Promise<CallResult> {
    const run = new Run(this, state, this.#getEnvironment(block, call), call.inspector)
    this.#warmUp(run, call, warm)
    const { error, output, gasLeft } = await run.execute({
      kind: call.to ? 'CALL' : 'CREATE',
      depth: 0,
      caller: call.from,
      address: call.to ?? zeroAddress,
      codeAddress: call.to ?? zeroAddress,
      value: call.value ?? 0n,
      input: hexToBytes(call.data),
      gas: Number(call.gas),
      isStatic: call.isStatic ?? false,
      salt: undefined,
    })
    const { logs, refund, created, destroyed } = run.substate
    run.state.destroy(destroyed)
    state.merge(run.state)
    return {
      error,
      output: bytesToHex(output),
      gasSpent: call.gas - BigInt(gasLeft),
      // It is negative only if an inspector has rewritten storage.
      refund: BigInt(Math.max(refund, 0)),
      logs,
      created: [...created].filter((address) => !destroyed.has(address)),
      starvedFrames: run.starvedFrames,
    }
  }

  #getEnvironment(block: BlockContext, call: Call): Environment {
    return {
      origin: call.from,
      gasPrice: call.gasPrice ?? 0n,
      chainId: BigInt(this.settings.chainId),
      number: BigInt(block.number),
      timestampMs: BigInt(block.timestampMs),
      coinbase: block.coinbase,
      gasLimit: block.gasLimit,
      baseFee: block.baseFee,
      prevRandao: BigInt(block.prevRandao),
    }
  }

  /** Warms what EIP-2929, EIP-2930, EIP-3651 and EIP-7702 say is warm from the start. */
  #warmUp({ substate, state, environment }: Run, call: Call, warm: readonly Address[]): void {
    const delegate = call.to && loadCode(state, call.to).delegate
    for (const address of [...warm, call.from, call.to, delegate, environment.coinbase])
      if (address) substate.warmAddress(address)
    for (const entry of call.accessList ?? []) {
      const address = entry.address.toLowerCase() as Address
      substate.warmAddress(address)
      for (const key of entry.storageKeys) substate.warmSlot(address, BigInt(key))
    }
  }
}
