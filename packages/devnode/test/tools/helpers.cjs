const assert = require('node:assert/strict')
const helpers = require('@nomicfoundation/hardhat-network-helpers')
const { network } = require('hardhat')

const { time } = helpers
const rpc = (method, ...params) => network.provider.request({ method, params })
const address = `0x${'12'.repeat(20)}`

async function main() {
  const [block, start] = [await time.latestBlock(), await time.latest()]
  const snapshot = await helpers.takeSnapshot()
  await helpers.mine(1000, { interval: 12 })
  assert.equal(await time.latestBlock(), block + 1000)
  await helpers.mineUpTo(block + 1005)
  await time.increaseTo(start + 100_000)
  assert.equal(await time.increase(3600), start + 103_600)
  await time.setNextBlockTimestamp(start + 200_000)
  await helpers.setNextBlockBaseFeePerGas(9)
  await helpers.setBlockGasLimit(40_000_000)
  await helpers.setCoinbase(address)
  await helpers.setPrevRandao(77)
  await helpers.mine()
  const head = await rpc('eth_getBlockByNumber', 'latest', false)
  assert.deepEqual(
    [head.timestamp, head.baseFeePerGas, head.gasLimit, head.miner, head.mixHash].map(BigInt),
    [start + 200_000, 9, 40_000_000, address, 77].map(BigInt),
  )
  await snapshot.restore()
  assert.equal(await time.latestBlock(), block)

  async function fixture() {
    await helpers.setBalance(address, 10n ** 18n)
    await helpers.setNonce(address, 4)
    await helpers.setStorageAt(address, 1, 2)
  }
  await helpers.loadFixture(fixture)
  await helpers.impersonateAccount(address)
  const hash = await rpc('eth_sendTransaction', { from: address, to: address })
  assert.equal((await rpc('eth_getTransactionByHash', hash)).nonce, '0x4')
  const waiting = await rpc('eth_sendTransaction', { from: address, to: address, nonce: '0x9' })
  await helpers.dropTransaction(waiting)
  assert.equal(await rpc('eth_getTransactionByHash', waiting), null)
  await helpers.stopImpersonatingAccount(address)
  await helpers.setCode(address, '0x00')
  await helpers.loadFixture(fixture)
  assert.equal(await rpc('eth_getCode', address, 'latest'), '0x')
  assert.equal(BigInt(await helpers.getStorageAt(address, 1)), 2n)
  await helpers.reset()
  assert.equal(await time.latestBlock(), 0)
  console.log('The helpers work.')
}

main().catch((error) => {
  console.error(error)
  process.exitCode = 1
})
