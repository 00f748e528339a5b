import { afterAll, expect, test } from 'vitest'
import { generate, generateSweep } from '../../test/proof/generate.js'
import { classifySlots, layOut } from '../../test/proof/slots.js'
import { compileText, startChain } from '../../test/support/chain.js'

// PROOF_SEEDS=100-400 runs other contracts than the usual ones.
const [first, last] = (process.env.PROOF_SEEDS ?? '1-4').split('-').map(Number)
const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index)

const chain = await startChain()
afterAll(() => chain.close())

test.each(['sweep', ...seeds])(
  'generated contract %s acts as its plain twin, with the right slots private',
  async (seed) => {
    const { shielded, plain, variables, random, operationCount } =
      seed === 'sweep' ? generateSweep() : generate(seed, 20)
    const artifact = (await compileText(shielded, { optimizer: seed % 4 === 0 })).contracts
      .Generated
    const ours = await chain.deploy(artifact)
    const twin = await chain.deploy((await compileText(plain, { viaIR: true })).contracts.Generated)
    expect(artifact.storageLayout.storage.map(({ slot }) => BigInt(slot))).toEqual(
      layOut(variables).slots,
    )

    const kinds = new Map()
    const steps = Array.from({ length: operationCount * 2 }, (_, index) => [
      ...(index % 10 === 0 ? [['fill', random.word()]] : []),
      [
        `op${index % operationCount}`,
        random.below(2) ? random.word() : BigInt(random.below(100)),
        BigInt(random.below(2) * 2 + Math.floor(index / operationCount)),
      ],
    ]).flat()
    let landed = 0
    let inUse = new Set()
    for (const step of steps) {
      const revert = await twin.revertOf(...step)
      if (revert) {
        expect(await ours.revertOf(...step), `${step}`).toBe(revert)
        continue
      }
      await twin.write(...step)
      await ours.write(...step)
      expect(await ours.read('state'), `${step}`).toBe(await twin.read('state'))
      const before = inUse
      inUse = await classifySlots(ours, variables, kinds)
      for (const slot of [...before].filter((each) => !inUse.has(each)))
        expect((await ours.slot(slot)).value, `${step} leaves slot ${slot} behind`).toBe(0n)
      landed++
    }
    expect(landed).toBeGreaterThan(operationCount)

    // A slot stays private for good, so one look at the end finds any that ever was.
    for (const [slot, shouldBePrivate] of kinds) {
      const { value, isPrivate } = await ours.slot(slot)
      if (shouldBePrivate) expect(isPrivate || value === 0n, `slot ${slot} leaks`).toBe(true)
      else expect(isPrivate, `slot ${slot} is private`).toBe(false)
    }
  },
  180_000,
)
