// @vitest-environment node
import { dehydrate, HydrationBoundary, QueryClient } from '@tanstack/react-query'
import { renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'
import { aliceSecret, startVault } from '../../test/vault.js'
import {
  shieldedReadQueryOptions,
  transparentReadQueryOptions,
  useShieldedRead,
  useTransparentRead,
} from '../index.js'

test('server HTML has prefetched public data, and a private read refuses to run', async () => {
  const { chain, vault, mine, put } = await startVault({ prompts: false })
  await put(0, aliceSecret)
  const changes = { ...vault, functionName: 'changes' } as const
  const queryClient = new QueryClient()
  await queryClient.prefetchQuery(transparentReadQueryOptions(chain.publicClient, changes))
  const secret = shieldedReadQueryOptions(await chain.getWalletClient(), mine)
  await expect(queryClient.fetchQuery(secret)).rejects.toThrow(/can't run on the server/)

  const Page = () => `${useTransparentRead(changes).data} ${useShieldedRead(mine).data}`
  const html = renderToString(
    <chain.wrapper>
      <HydrationBoundary state={dehydrate(queryClient)}>
        <Page />
      </HydrationBoundary>
    </chain.wrapper>,
  )
  expect(html).toBe('1 undefined')
})
