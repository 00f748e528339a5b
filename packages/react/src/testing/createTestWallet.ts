import {
  type Chain,
  type EIP1193Provider,
  type LocalAccount,
  type Transport,
  UserRejectedRequestError,
} from 'viem'
import type { CreateConnectorFn } from 'wagmi'
import { createInjectedConnector } from '../burner/createInjectedConnector.js'
import { createKeyWallet, type KeyWallet } from '../burner/createKeyWallet.js'
import { createPrompts, type HeldPrompt } from '../utils/createPrompts.js'

export type TestWallet = {
  connector: CreateConnectorFn
  update: KeyWallet['update']
  countPrompts(): number
  holdNextPrompt(): HeldPrompt
}

type TestWalletOptions = {
  accounts: readonly LocalAccount[]
  chain: Chain
  transport: Transport
  prompts: boolean
}

/** A wallet behind wagmi's own `injected` connector, with a script in place of its user. */
export function createTestWallet(options: TestWalletOptions): TestWallet {
  const { accounts, chain, transport, prompts } = options
  const wallet = createKeyWallet({
    getAccounts: () => accounts,
    chains: [chain],
    getTransport: () => transport,
  })
  const user = createPrompts()

  async function request(args: { method: string }) {
    if (prompts && !(await user.ask(args.method)))
      throw new UserRejectedRequestError(new Error('The test rejected the prompt.'))
    return wallet.provider.request(args as never)
  }

  function holdNextPrompt(): HeldPrompt {
    if (prompts) return user.holdNext()
    throw new Error('This wallet never prompts. Create the chain with { prompts: true }.')
  }

  const provider = { ...wallet.provider, request } as EIP1193Provider
  const createInjected = createInjectedConnector(provider, { id: 'test', name: 'Test wallet' })
  return {
    connector: (config) => ({
      ...createInjected(config),
      ...(!prompts && { getClient: () => wallet.getClient() }),
    }),
    update: wallet.update,
    countPrompts: user.count,
    holdNextPrompt,
  }
}
