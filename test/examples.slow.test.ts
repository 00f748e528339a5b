import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../scripts/setup.mjs'
import { checkExamples, findExamples, readExamples } from './support/examples.js'

test('every @example type-checks, and a wrong one does not', () => {
  const page = 'packages/viem-shielded/src/index.ts'
  const wrong = findExamples(`
    /** @example await writeContract(client, { abi, address, functionName: 'shake', args: ['2'] }) */
    /** @example await readContract(client, { abi, address, functionName: 'peek' }) */
    /**
     * @example
     * await client.noSuchAction()
     * noSuchExport()
     */`).map((example) => ({ ...example, path: join(root, page) }))
  const examples = readExamples()
  expect(examples.length).toBeGreaterThan(50)

  const errors = checkExamples([...examples, ...wrong])
  expect(errors.filter((error) => !error.startsWith(page))).toEqual([])
  expect(errors.map((error) => error.split(':')[1])).toEqual(['2', '3', '6', '7'])
})
