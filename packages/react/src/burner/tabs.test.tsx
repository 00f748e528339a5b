import { devnet } from '@shieldkit/viem-shielded'
import { expect, test } from 'vitest'
import { type Connector, createConfig, http } from 'wagmi'
import { connect } from 'wagmi/actions'
import { burner } from './burner.js'
import type { BurnerStorage } from './storage.js'

function createTabStorage() {
  const items = new Map()
  return {
    getItem: (key: string) => items.get(key) ?? null,
    setItem: items.set.bind(items),
    removeItem: items.delete.bind(items),
  }
}

function load(storage: BurnerStorage) {
  const connectors = [burner({ storage })]
  const config = createConfig({
    chains: [devnet],
    connectors,
    transports: { [devnet.id]: http() },
    storage: null,
  })
  return { config, connector: config.connectors[0] as Connector }
}

test('with a storage for each tab, each is a player of its own, also after a reload', async () => {
  localStorage.clear()
  const tabs = [createTabStorage(), createTabStorage()]
  const addresses = []
  for (const { config, connector } of tabs.map(load))
    addresses.push(...(await connect(config, { connector })).accounts)
  expect(new Set(addresses).size).toBe(2)
  for (const [index, tab] of tabs.entries())
    expect(await load(tab).connector.getAccounts()).toEqual([addresses[index]])
  expect(localStorage.length).toBe(0)
})
