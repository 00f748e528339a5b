import { createDevnode } from '@shieldkit/devnode'
import { shieldedReadQueryOptions, transparentReadQueryOptions } from '@shieldkit/react'
import {
  createShieldedPublicClient,
  createShieldedWalletClient,
  devnet,
} from '@shieldkit/viem-shielded'
import { dehydrate, QueryClient } from '@tanstack/react-query'
import { custom, getContractAddress } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { serialize } from 'wagmi'
import * as artifacts from '../../generated'
import { devKeys } from '../../src/chain/devKeys'

// A named import would fail the whole app while the test of `npm start` renames the contract.
const { Walnut } = { ...artifacts }

export const secret = 424242424242n

/** A fresh chain, on which Alice has cracked a walnut that holds the secret. */
export async function crackWalnut() {
  const node = await createDevnode()
  const account = privateKeyToAccount(devKeys.alice)
  const config = { chain: devnet, transport: custom(node) }
  const alice = await createShieldedWalletClient({ ...config, account })
  await alice.deployContract({ ...Walnut, args: [1n, 0n] })
  const walnut = {
    abi: Walnut.abi,
    address: getContractAddress({ from: account.address, nonce: 0n }),
  }
  await alice.writeContract({ ...walnut, functionName: 'shake', args: [secret] })
  await alice.writeContract({ ...walnut, functionName: 'hit' })
  return { node, alice, anyone: createShieldedPublicClient(config), walnut }
}

/** Does what a careless server would: asks for the secret too, and dehydrates the whole cache. */
export async function prefetch() {
  const { node, alice, anyone, walnut } = await crackWalnut()
  const queryClient = new QueryClient()
  await queryClient.fetchQuery(
    transparentReadQueryOptions(anyone, { ...walnut, functionName: 'round' }),
  )
  const look = shieldedReadQueryOptions(alice, { ...walnut, functionName: 'look' })
  await queryClient.prefetchQuery(look)
  await node.close()
  return { address: walnut.address, state: serialize(dehydrate(queryClient)) }
}

export const getStaticProps = async () => ({ props: await prefetch() })
