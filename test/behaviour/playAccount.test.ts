import { createPlayAccount, getSRC20Balance, seismicTestnet } from '@shieldkit/viem-shielded'
import { parseEther } from 'viem'
import { describe, test } from 'vitest'
import { createStorage } from '../../packages/viem-shielded/test/storage.js'
import { networks, start } from './networks.js'

const allowance = parseEther('0.5')
const dust = parseEther('0.0002')

describe.concurrent.for(networks)('a play account on $name', (setup) => {
  const { abi, bytecode } = setup.artifact
  const isTen = setup.options.network === 'ten'
  const paysInToken = !isTen && setup.options.profile !== undefined

  test('costs one transfer, plays in two tabs, and gives back all but dust', async (context) => {
    const { expect, onTestFinished } = context
    const network = await start(setup)
    onTestFinished(network.close)
    network.link.intercept = ({ method }, forward) =>
      method === 'shieldkit_requestFunds'
        ? Promise.reject(Object.assign(new Error('Method not found'), { code: -32601 }))
        : forward()
    const { privateKey, address: owner } = network.node.accounts[0]
    const { client: ownerKey } = await network.connect(privateKey, false)
    const mined = async (client, hash) => client.waitForTransactionReceipt({ hash: await hash })
    const { client: author } = await network.connect(network.node.accounts[1].privateKey, false)
    const deployed = await mined(author, author.deployContract({ abi, bytecode, args: [7n] }))
    const ledger = { abi, address: deployed.contractAddress }
    const getOwnerFunds = async () =>
      paysInToken
        ? (await getSRC20Balance(ownerKey, { address: seismicTestnet.gasToken.address })) *
          10n ** 12n
        : ownerKey.getBalance({ address: owner })

    // A gateway is reached over HTTP, where the link can't hide its faucet.
    const options = { allowance, contracts: [ledger.address], faucet: !setup.isGateway }
    const storage = createStorage()
    async function openTab() {
      const { client, prompts } = await network.connect(privateKey, true)
      return { client, prompts, play: await createPlayAccount(client, { ...options, storage }) }
    }

    const { client, prompts, play } = await openTab()
    await play.start()
    const symbol = paysInToken ? 'sUSDC' : 'ETH'
    expect(play.getState()).toMatchObject({ status: 'active', owner, balance: allowance, symbol })
    // On TEN the owner signs for its own viewing key first.
    const startPrompts = isTen ? 2 : 1
    expect(prompts).toHaveLength(startPrompts)
    expect(play.getClient(owner)).toBe(client)

    const other = await openTab()
    const players = [play, other.play].map((each) => each.getClient(ledger.address))
    expect(players.map(({ account }) => account.address)).toEqual(
      Array(2).fill(play.getState().address),
    )
    const receipts = await Promise.all(
      [...players, ...players].map((player) =>
        mined(player, player.writeContract({ ...ledger, functionName: 'add', args: [5n] })),
      ),
    )
    expect(receipts.map(({ status }) => status)).toEqual(Array(4).fill('success'))
    expect(await players[0].readContract({ ...ledger, functionName: 'mine' })).toBe(20n)
    expect(await ownerKey.readContract({ ...ledger, functionName: 'mine' })).toBe(0n)

    await play.refresh()
    const [held, ownerHeld] = [play.getState().balance, await getOwnerFunds()]
    await play.stop()
    expect(play.getState().status).toBe('off')
    expect(play.getState().balance).toBeLessThan(dust)
    expect((await getOwnerFunds()) - ownerHeld).toBeGreaterThan(held - 2n * dust)
    expect([prompts.length, other.prompts.length]).toEqual([startPrompts, 0])

    const late = players[1].writeContract({ ...ledger, functionName: 'add', args: [5n] })
    await expect(late).rejects.toMatchObject({ name: 'WriteAbortedError' })
    expect(other.play.getClient(ledger.address)).toBe(other.client)
  })
})
