import type { Inspector } from '@shieldkit/evm/internal'
import { type Address, hexToString } from 'viem'
import { encodeCall } from '../fuzz/calls.js'
import type { Value } from '../fuzz/words.js'
import type { Play, TestContract } from '../runner/TestContract.js'
import type { Test } from '../runner/types.js'
import { readMessage } from '../vm/describeRevert.js'
import type { Executor } from '../vm/Executor.js'
import type { Target, TargetFunction } from './Targets.js'

export type RandomCall = {
  sender: Address
  target: Target
  function: TargetFunction
  args: readonly Value[]
}

/** One sequence of calls, from the state after `setUp`. */
export class Sequence {
  readonly executor: Executor
  readonly #contract: TestContract
  readonly #test: Test

  constructor(contract: TestContract, test: Test, randomSeed: bigint) {
    this.#contract = contract
    this.#test = test
    this.executor = contract.executor.fork()
    this.executor.cheats.randomSeed = randomSeed
  }

  /** Makes a call and keeps its effects. `breaks` says whether it fails the test by itself. */
  async call(call: RandomCall, inspectors?: Inspector[]): Promise<Play & { breaks: boolean }> {
    const { sender: from, target, args } = call
    const { executor } = this
    // A call that is rejected or reverts must leave no prank or expectation behind.
    const [cheats, environment] = [executor.cheats.clone(), { ...executor.environment }]
    const data = encodeCall(call.function, args)
    const play = await this.#contract.play(executor, { from, to: target.address, data, inspectors })
    if (play.error) {
      Object.assign(executor.cheats, cheats)
      Object.assign(executor.environment, environment)
    }
    return Object.assign(play, { breaks: play.verdict === 'fail' && this.#breaks(play) })
  }

  checkInvariant(inspectors?: Inspector[]): Promise<Play> {
    return this.#contract.play(this.executor.fork(), { data: this.#test.selector, inspectors })
  }

  /** Runs `afterInvariant`, if the contract has it. */
  async finish(inspectors?: Inspector[]): Promise<Play | undefined> {
    const data = this.#contract.getSelector('afterInvariant()')
    return data && this.#contract.play(this.executor.fork(), { data, inspectors })
  }

  /** Makes the calls, and gives the first failure. The invariant is checked only at the end. */
  async replay(calls: readonly RandomCall[], inspectors?: Inspector[]): Promise<Play | undefined> {
    for (const call of calls) {
      const play = await this.call(call, inspectors)
      if (play.breaks) return play
    }
    const check = await this.checkInvariant(inspectors)
    if (check.verdict !== 'pass') return check
    const last = await this.finish(inspectors)
    return last?.verdict === 'pass' ? undefined : last
  }

  /** A failed assertion and an unknown cheatcode always count. Other reverts count on request. */
  #breaks(play: Play): boolean {
    if (this.#test.settings.invariant.failOnRevert || !play.error) return true
    if (play.error !== 'revert')
      return play.error.startsWith('vm.') || play.error === 'invalid opcode'
    if (play.output.startsWith('0x4e487b71')) return BigInt(`0x0${play.output.slice(10)}`) === 1n
    return hexToString(readMessage(play.output) ?? '0x').includes('assertion failed')
  }
}
