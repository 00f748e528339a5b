import { getAddress } from 'viem'
import { encodeCall, formatArguments } from '../fuzz/calls.js'
import { shrink, shrinkList } from '../fuzz/shrink.js'
import type { Play, TestContract } from '../runner/TestContract.js'
import type { SequenceCall, Test, TestResult } from '../runner/types.js'
import { type RandomCall, Sequence } from './Sequence.js'

function describeCall({ sender, target, function: callee, args }: RandomCall): SequenceCall {
  return {
    sender: getAddress(sender),
    address: getAddress(target.address),
    contract: target.id,
    signature: callee.signature,
    calldata: encodeCall(callee, args),
    args: formatArguments(callee.inputs, args),
  }
}

/** Drops the calls that a failure does not need, shrinks the arguments of the rest, and explains it. */
export async function reportSequence(
  contract: TestContract,
  test: Test,
  found: { calls: readonly RandomCall[]; play: Play; randomSeed: bigint },
): Promise<Omit<TestResult, 'signature' | 'statistics'>> {
  const start = () => new Sequence(contract, test, found.randomSeed)
  let { play } = found
  let attemptsLeft = test.settings.invariant.shrinkRunLimit
  async function stillFails(candidate: readonly RandomCall[]): Promise<boolean> {
    const failure = attemptsLeft-- > 0 ? await start().replay(candidate) : undefined
    play = failure ?? play
    return failure !== undefined
  }

  let calls = found.calls
  for (let length = Number.POSITIVE_INFINITY; calls.length < length; ) {
    length = calls.length
    calls = await shrinkList(calls, stillFails)
  }
  for (const [index, call] of calls.entries()) {
    const others = calls
    const withArgs = (args: RandomCall['args']) => others.with(index, { ...call, args })
    calls = withArgs(
      await shrink(call.function.inputs, call.args, (args) => stillFails(withArgs(args))),
    )
  }
  const sequence = start()
  return {
    ...contract.conclude(play),
    ...(await contract.explain(sequence.executor, play, (each) => sequence.replay(calls, each))),
    sequence: { originalLength: found.calls.length, calls: calls.map(describeCall) },
  }
}
