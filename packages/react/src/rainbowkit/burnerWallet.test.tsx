import { ConnectButton, connectorsForWallets, RainbowKitProvider } from '@rainbow-me/rainbowkit'
import { fireEvent, render, screen } from '@testing-library/react'
import { custom } from 'viem'
import { expect, test } from 'vitest'
import { createConfig } from 'wagmi'
import { createApp } from '../../test/app.js'
import { startVault } from '../../test/vault.js'
import { useShieldedRead } from '../index.js'
import { burnerWallet, devnet } from './index.js'

test("burners connect from RainbowKit's list, with no project id", async () => {
  const { chain, vault } = await startVault()
  const privateKeys = chain.node.accounts.slice(1, 2).map(({ privateKey }) => privateKey)
  const wallets = [burnerWallet, burnerWallet({ id: 'bob', name: 'Bob', privateKeys })]
  const config = createConfig({
    chains: [devnet],
    connectors: connectorsForWallets([{ groupName: 'Play', wallets }], {
      appName: 'Vault',
      projectId: '',
    }),
    transports: { [devnet.id]: custom(chain.node) },
  })
  const Caller = () => <p>{useShieldedRead({ ...vault, functionName: 'caller' }).data}</p>
  render(
    <RainbowKitProvider modalSize="compact">
      <ConnectButton />
      <Caller />
    </RainbowKitProvider>,
    { wrapper: createApp(config).wrapper },
  )
  fireEvent.click(await screen.findByText('Connect Wallet'))
  await screen.findByText('Burner wallet')
  fireEvent.click(screen.getByText('Bob'))
  expect((await screen.findByText(chain.accounts[1])).tagName).toBe('P')
})
