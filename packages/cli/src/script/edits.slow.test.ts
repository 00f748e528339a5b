import { expect, onTestFinished, test, vi } from 'vitest'
import { writeFiles } from '../../test/project.js'
import { createRandom } from '../../test/random.js'
import { copyScriptProject, setUpScripts } from '../../test/scriptProject.js'
import { BroadcastFile } from './broadcastFile.js'

const root = copyScriptProject()
const payee = '0x000000000000000000000000000000000000beef'

writeFiles(root, {
  'script/Pay.s.sol': `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
import {Script} from "forge-std/Script.sol";
contract Pay is Script {
    function run(uint256[] calldata amounts) external {
        vm.startBroadcast(vm.envUint("KEY"));
        for (uint256 i; i < amounts.length; i++) {
            (bool isPaid,) = address(0xbeef).call{value: amounts[i]}("");
            require(isPaid);
        }
    }
}`,
})

/** Makes the next run fail at its nth chance. It gives what undoes that, and the sends held back. */
function addFault({ proxy }, kind: string, nth: number) {
  const { write } = BroadcastFile.prototype
  let chances = 0
  let isDead = false
  const held = []
  const spy = vi.spyOn(BroadcastFile.prototype, 'write').mockImplementation(function (...args) {
    if (isDead || (kind === 'full disk' && chances++ >= nth)) throw new Error('ENOSPC')
    write.apply(this, args)
    // A run that is killed after its last write has finished.
    isDead = kind === 'kill' && args[2] !== undefined && chances++ >= nth
    if (isDead) throw new Error('Killed')
  })
  proxy.intercept = async (request, forward) => {
    if (kind.startsWith('l') && !isDead && request.method === 'eth_sendRawTransaction') {
      isDead = chances++ >= nth % 3
      if (isDead) kind === 'lost answer' ? await forward() : held.push(request)
    }
    const error = { code: -32000, message: 'Gone' }
    return isDead ? JSON.stringify({ jsonrpc: '2.0', id: request.id, error }) : forward()
  }
  function mend() {
    spy.mockRestore()
    proxy.intercept = (_, forward) => forward()
  }
  onTestFinished(mend)
  return { mend, held }
}

test.for([0, 1, 2, 3, 4, 5, 6, 7])(
  'a failure, an edit and the printed advice, seed %i: each payment is made once',
  async (seed) => {
    const random = createRandom(seed)
    const chain = await setUpScripts(root)
    const flags = ['--broadcast', '--sig', 'run(uint256[])', ...(random(2) ? ['--reset'] : [])]
    const run = (amounts) => chain.script(['script/Pay.s.sol', `[${amounts}]`, ...flags])
    const first = [1, 10, 100]
    const kind = ['full disk', 'kill', 'lost answer', 'late request'][seed % 4]
    // Each of the three payments writes the file three times, and the end writes it once more.
    const { mend, held } = addFault(chain, kind, seed === 0 ? 9 : random(9))
    expect((await run(first)).error).toContain('Run the command again')
    mend()

    const edited = first.toSpliced(1 + random(2), random(3), ...(random(2) ? [1000] : []))
    const { error } = await run(edited)
    if (error) {
      expect(error).toContain('Change it back')
      expect((await run(first)).error).toBeUndefined()
    }
    for (const request of held) await expect(chain.client.request(request)).rejects.toThrow()
    const total = (error ? first : edited).reduce((sum, amount) => sum + amount)
    expect(await chain.client.getBalance({ address: payee })).toBe(BigInt(total))
  },
)

test('a payment that was signed and then taken out of the script can never land', async () => {
  const chain = await setUpScripts(root)
  const run = (list) => chain.script(['Pay', list, '--broadcast', '--sig', 'run(uint256[])'])
  const { mend, held } = addFault(chain, 'late request', 1)
  expect((await run('[1,10]')).error).toContain('Run the command again')
  mend()
  expect((await run('[1]')).error).toBeUndefined()
  await expect(chain.client.request(held[0])).rejects.toThrow(/nonce/i)
  expect(await chain.client.getBalance({ address: payee })).toBe(1n)
})
