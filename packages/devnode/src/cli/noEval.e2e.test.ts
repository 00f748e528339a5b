import { keccak256 } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { assemble, returnTop } from '../../../evm/test/support/bytecode.js'
import { connectHttp } from '../../test/support/node.js'
import { launchDevnode } from '../../test/support/processes.js'

test("the command runs with `eval` forbidden, and its hash agrees with viem's", async () => {
  const running = await launchDevnode([], {
    NODE_OPTIONS: '--disallow-code-generation-from-strings',
  })
  onTestFinished(() => running.stop())
  const { install, rpc } = connectHttp(running.url)
  const to = await install(
    assemble(`CALLDATASIZE 0 0 CALLDATACOPY CALLDATASIZE 0 KECCAK256 ${returnTop}`),
  )
  for (const size of [0, 64, 135, 136, 137, 40_000]) {
    const data = `0x${'a7'.repeat(size)}` as const
    expect(await rpc('eth_call', { to, data }, 'latest')).toBe(keccak256(data))
  }
})
