import { afterAll, expect, test } from 'vitest'
import { compileText, startChain } from '../support/chain.js'
import { generate } from './generate.js'
import { classifySlots, layOut } from './slots.js'

// PROOF_SEEDS=100-400 runs other contracts than the usual ones.
const [first, last] = (process.env.PROOF_SEEDS ?? '1-6').split('-').map(Number)
const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index)
const operationCount = 20

const chain = await startChain()
afterAll(() => chain.close())

test.each(seeds)(
  'generated contract %i acts as its plain twin, with the right slots private',
  async (seed) => {
    const { shielded, plain, variables, random } = generate(seed, operationCount)
    const artifact = (await compileText(shielded, { optimizer: seed % 6 === 0 })).contracts
      .Generated
    const ours = await chain.deploy(artifact)
    const twin = await chain.deploy((await compileText(plain, { viaIR: true })).contracts.Generated)
    expect(artifact.storageLayout.storage.map(({ slot }) => BigInt(slot))).toEqual(
      layOut(variables).slots,
    )

    const kinds = new Map()
    const fills = [['fill', random.word()]]
    const steps = Array.from({ length: operationCount * 2 }, (_, index) => [
      `op${index % operationCount}`,
      random.below(2) ? random.word() : BigInt(random.below(100)),
      BigInt(random.below(4)),
    ])
    let landed = 0
    for (const step of [
      ...fills,
      ...steps.slice(0, operationCount),
      ...fills,
      ...steps.slice(operationCount),
    ]) {
      const revert = await twin.revertOf(...step)
      if (revert) {
        expect(await ours.revertOf(...step), `${step}`).toBe(revert)
        continue
      }
      await twin.write(...step)
      await ours.write(...step)
      expect(await ours.read('state'), `${step}`).toBe(await twin.read('state'))
      await classifySlots(ours, variables, kinds)
      landed++
    }
    expect(landed).toBeGreaterThan(operationCount / 2)

    // A slot stays private for good, so one look at the end finds any that ever was.
    for (const [slot, shouldBePrivate] of kinds) {
      const { value, isPrivate } = await ours.slot(slot)
      if (shouldBePrivate) expect(isPrivate || value === 0n, `slot ${slot} leaks`).toBe(true)
      else expect(isPrivate, `slot ${slot} is private`).toBe(false)
    }
  },
  180_000,
)
