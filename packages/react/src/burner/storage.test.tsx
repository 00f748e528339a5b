import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { devnet } from '@shieldkit/viem-shielded'
import { custom } from 'viem'
import { expect, test } from 'vitest'
import { createConfig } from 'wagmi'
import { createApp } from '../../test/app.js'
import { eventually, recordReady, startVault } from '../../test/vault.js'
import { burner, useShieldedRead } from '../index.js'

/**
 * All of `localStorage`, as the code of 8cd78dc left it after a burner had connected, switched to
 * the config's second chain and selected its last account. Never make this file again with newer code.
 */
const released = JSON.parse(
  readFileSync(join(import.meta.dirname, '../../test/fixtures/burners-8cd78dc.json'), 'utf8'),
)

test.each(['generatedKey', 'givenKeys'])(
  'a burner stored by 8cd78dc reconnects on its chain, and signs as its account: %s',
  async (name) => {
    const { chain, vault } = await startVault()
    const { address, localStorage: items } = released[name]
    for (const [key, value] of Object.entries<string>(items)) localStorage.setItem(key, value)
    const privateKeys = chain.node.accounts.slice(0, 2).map(({ privateKey }) => privateKey)
    const firstChain = { ...devnet, id: 424242 }
    const config = createConfig({
      chains: [firstChain, devnet],
      connectors: [burner(name === 'givenKeys' ? { id: 'players', privateKeys } : {})],
      transports: { [firstChain.id]: custom(chain.node), [devnet.id]: custom(chain.node) },
    })
    const hook = await recordReady(
      createApp(config),
      () => useShieldedRead({ ...vault, functionName: 'caller' }).data,
    )
    await eventually(() => expect(hook.now).toBe(address))
    expect(hook.wallet.walletClient?.chain.id).toBe(devnet.id)
  },
)
