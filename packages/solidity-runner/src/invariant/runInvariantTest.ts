import type { Inspector } from '@shieldkit/evm/internal'
import { consoleAddress } from '@shieldkit/evm/internal'
import { type Address, zeroAddress } from 'viem'
import type { Generator } from '../fuzz/Generator.js'
import { describeRejects } from '../fuzz/runFuzzTest.js'
import { explainCall } from '../runner/runUnitTest.js'
import type { TestContract } from '../runner/TestContract.js'
import type { Test, TestResult } from '../runner/types.js'
import { cheatcodeAddress, create2Deployer } from '../vm/addresses.js'
import { reportSequence } from './reportSequence.js'
import { type RandomCall, Sequence } from './Sequence.js'
import { type Target, Targets } from './Targets.js'

type Campaign = {
  contract: TestContract
  test: Test
  generator: Generator
  targets: Targets
  deployed: Target[]
  tally: { runs: number; calls: number; reverts: number }
}

type Conclusion = Omit<TestResult, 'signature' | 'statistics'>

function createSenderPicker({ targets, generator }: Campaign): () => Address {
  const system = [zeroAddress, cheatcodeAddress, consoleAddress, create2Deployer]
  const excluded = targets.getAddresses('excludeSenders')
  const chosen = targets.getAddresses('targetSenders').filter((each) => !excluded.includes(each))
  return () => {
    if (chosen.length > 0) return generator.random.pick(chosen)
    for (;;) {
      const sender = generator.generate({ type: 'address' }) as Address
      if (!excluded.includes(sender) && !system.includes(sender)) return sender
    }
  }
}

/** Plays one sequence of random calls. Gives a conclusion if the test ends here. */
async function playSequence(campaign: Campaign): Promise<Conclusion | undefined> {
  const { contract, test, generator, targets, tally } = campaign
  const { depth, maxRejects } = test.settings.invariant
  const { random, dictionary } = generator
  const pickSender = createSenderPicker(campaign)
  const randomSeed = random.bits(64)
  const sequence = new Sequence(contract, test, randomSeed)
  const choicesOf = (list: Target[]) =>
    list.flatMap((target) => target.functions.map((each) => ({ target, function: each })))
  const choices = choicesOf(campaign.deployed)
  // What one call stores or logs is a good argument for a later one.
  const learner: Inspector = {
    storage: ({ slot, isWrite }) => isWrite && dictionary.add(slot.value),
    log: ({ topics }) => topics.slice(1).map((topic) => dictionary.add(BigInt(topic))),
  }

  const calls: RandomCall[] = []
  for (let rejects = 0; calls.length < depth; ) {
    const choice = random.pick(choices)
    const args = choice.function.inputs.map((input) => generator.generate(input))
    const call = { target: choice.target, function: choice.function, sender: pickSender(), args }
    const play = await sequence.call(call, [learner])
    if (play.verdict === 'reject') {
      if (++rejects > maxRejects) return { status: 'fail', reason: describeRejects(maxRejects) }
      continue
    }
    calls.push(call)
    tally.calls++
    if (play.error) tally.reverts++
    if (play.breaks) return reportSequence(contract, test, { calls, play, randomSeed })
    // A call that reverts changes nothing, so the invariant still holds.
    if (play.error) continue
    dictionary.add(BigInt(call.sender))
    if (targets.takesNewContracts)
      choices.push(...choicesOf(targets.select(sequence.executor.state, play.created)))
    const check = await sequence.checkInvariant()
    if (check.verdict !== 'pass')
      return reportSequence(contract, test, { calls, play: check, randomSeed })
  }
  const play = await sequence.finish()
  if (!play || play.verdict === 'pass') return undefined
  return reportSequence(contract, test, { calls, play, randomSeed })
}

async function search(campaign: Campaign): Promise<Conclusion> {
  const { contract, test, generator, tally } = campaign
  const first = await contract.play(contract.executor.fork(), { data: test.selector })
  if (first.verdict === 'skip') return contract.conclude(first)
  if (first.verdict !== 'pass')
    return { ...contract.conclude(first), ...(await explainCall(contract, first, test.selector)) }
  if (campaign.deployed.length === 0)
    return {
      status: 'fail',
      reason: 'No contracts to fuzz. Deploy one in setUp, or use targetContract',
    }

  const { dictionary } = generator
  const sizes = [dictionary.words.length, dictionary.addresses.length] as const
  while (tally.runs < test.settings.invariant.runs) {
    const conclusion = await playSequence(campaign)
    dictionary.truncate(...sizes)
    if (conclusion) return conclusion
    tally.runs++
  }
  return { status: 'pass' }
}

/** Makes sequences of random calls to the targets, and checks the invariant after each call. */
export async function runInvariantTest(
  contract: TestContract,
  test: Test,
  generator: Generator,
): Promise<TestResult> {
  const targets = await Targets.read(contract)
  const named = (['targetContracts', 'targetSelectors', 'targetInterfaces'] as const).flatMap(
    (getter) => targets.getAddresses(getter),
  )
  const deployed = targets.select(contract.executor.state, [...contract.created, ...named])
  const tally = { runs: 0, calls: 0, reverts: 0 }
  const conclusion = await search({ contract, test, generator, targets, deployed, tally })
  return { signature: test.signature, statistics: { kind: 'invariant', ...tally }, ...conclusion }
}
