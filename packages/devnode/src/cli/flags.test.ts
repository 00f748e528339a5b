import { expect, test } from 'vitest'
import { word } from '../../../evm/test/support/bytecode.js'
import { resolveOptions } from '../options.js'
import { formatBanner, warnIfExposed } from './banner.js'
import { parseFlags } from './parseFlags.js'

const read = async (line: string) => resolveOptions(parseFlags(line.split(' '), {}).node)

test.each([
  ['--prot 1', "Unknown option '--prot'. Run shieldkit-devnode --help"],
  ['--port 70000', 'Invalid --port'],
  ['--block-time 0,6', 'expected a number such as 2 or 0.6'],
  ['--host=', 'Invalid --host'],
  ['--fork-url=x', 'Leave out --fork-url'],
  ['--network nowhere', 'Invalid network'],
  ['--hardfork cancun', 'expected prague'],
  ['--order random', 'expected fees or fifo'],
  ['--state a --load-state b', 'exclude each other'],
  ['--gas-limit 99999 --disable-block-gas-limit', 'exclude each other'],
  ['--verbose --profile testnet', 'Leave out verbose'],
  ['--public', 'key of its own'],
])('%s is explained', async (line, message) => {
  await expect(read(line)).rejects.toThrow(message)
})

test.each(['--network-key 0x5ec2e7', '-m 5ec2e7', '-m test 5ec2e7', '--netwrok-key=5ec2e7'])(
  'the error for %s does not repeat the secret',
  async (line) => {
    await expect(read(line)).rejects.toThrow(/^(?!.*5ec2e7).*(Invalid|Run shieldkit)/)
  },
)

test('binding beyond loopback warns, unless the node is public', async () => {
  const config = await resolveOptions({})
  for (const host of ['0.0.0.0', '::', '192.168.0.2', '127.example'])
    expect(warnIfExposed(config, host)).toContain('beyond loopback')
  for (const host of ['127.0.0.1', '::1', 'localhost'])
    expect(warnIfExposed(config, host)).toBeUndefined()
  expect(warnIfExposed(await read(`--public --network-key ${word(5)}`), '0.0.0.0')).toBeUndefined()
})

test("anvil's flags for the fork, the fees and the order are read", async () => {
  expect(
    await read('--hardfork Prague --gas-price 0 --order fifo --disable-block-gas-limit -vvv'),
  ).toMatchObject({
    gasPrice: 0n,
    order: 'fifo',
    gasLimit: 2n ** 53n - 1n,
    verbose: true,
  })
})

test('the banner says whether the log can show secrets', async () => {
  expect(formatBanner(await read('-a 0'), {})).toContain('console.log, which can show secrets')
  for (const line of ['--profile next -a 0', `--public --network-key ${word(5)}`])
    expect(formatBanner(await read(line), {})).toContain('only what is public')
})
