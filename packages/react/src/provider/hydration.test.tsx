import { devnet } from '@shieldkit/viem-shielded'
import { render } from '@testing-library/react'
import { renderToString } from 'react-dom/server'
import { custom } from 'viem'
import { expect, test, vi } from 'vitest'
import { createConfig } from 'wagmi'
import { connectFirst, createApp } from '../../test/app.js'
import { aliceSecret, eventually, startVault } from '../../test/vault.js'
import { ShieldedDevtools } from '../devtools/index.js'
import {
  burner,
  useBurner,
  useShieldedRead,
  useShieldedWallet,
  useShieldedWrite,
  useTransparentRead,
} from '../index.js'

test.each([false, true])(
  'hydrates with a remembered wallet and no mismatch (ssr: %s)',
  async (ssr) => {
    const { chain, vault, mine, put } = await startVault()
    await put(0, aliceSecret)
    const privateKeys = chain.node.accounts.slice(0, 1).map(({ privateKey }) => privateKey)
    const load = () =>
      createApp(
        createConfig({
          chains: [devnet],
          connectors: [burner({ privateKeys })],
          transports: { [devnet.id]: custom(chain.node) },
          ssr,
        }),
      )
    function Page() {
      const values = [
        useShieldedWallet().status,
        useBurner().accounts.length,
        useShieldedWrite(vault).phase,
        useTransparentRead({ ...vault, functionName: 'changes' }).data,
        useShieldedRead(mine).data,
      ]
      return (
        <>
          <p>{values.join(' ')}</p>
          <ShieldedDevtools />
        </>
      )
    }
    const server = load()
    const container = document.body.appendChild(document.createElement('div'))
    container.innerHTML = renderToString(
      <server.wrapper>
        <Page />
      </server.wrapper>,
    )
    expect(container.querySelector('p')?.textContent).toBe('initialising 0 idle  ')

    const { config } = load()
    await connectFirst(config)
    const onRecoverableError = vi.fn()
    render(<Page />, { container, hydrate: true, wrapper: load().wrapper, onRecoverableError })
    await eventually(() =>
      expect(container.querySelector('p')?.textContent).toBe(`ready 1 idle 1 ${aliceSecret}`),
    )
    expect(onRecoverableError).not.toHaveBeenCalled()
  },
)
