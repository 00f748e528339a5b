import { createShieldedPublicClient, createShieldedWalletClient } from '@shieldkit/viem-shielded'
import { tenDevnet, tenNetwork } from '@shieldkit/viem-shielded/ten'
import { createWalletClient, custom, http, numberToHex } from 'viem'

/** A browser wallet: it prompts to sign, and sends transactions through an RPC URL of its own. */
export function createWallet(account, rpcUrl: string | undefined) {
  const prompted = {
    eth_signTypedData_v4: (_, json) => wallet.signer.signTypedData(JSON.parse(json)),
    personal_sign: (raw) => wallet.signer.signMessage({ message: { raw } }),
    wallet_addEthereumChain({ rpcUrls }) {
      if (!wallet.keepsUrl) wallet.rpcUrl = rpcUrls[0]
      return null
    },
    eth_sendTransaction({ to, data, nonce, gas, maxFeePerGas, maxPriorityFeePerGas }) {
      const fees = {
        maxFeePerGas: BigInt(maxFeePerGas),
        maxPriorityFeePerGas: BigInt(maxPriorityFeePerGas),
      }
      const sender = createWalletClient({ account, transport: http(wallet.rpcUrl) })
      return sender.sendTransaction({ to, data, nonce: Number(nonce), gas: BigInt(gas), ...fees })
    },
  }
  const wallet = {
    address: account.address,
    signer: account,
    rpcUrl,
    /** As Rabby does when it is asked to add a chain that it has. */
    keepsUrl: false,
    prompts: [],
    /** Is asked at each prompt, and may reject. */
    user: async () => {},
    async request({ method, params }) {
      if (method === 'eth_chainId') return numberToHex(5443)
      if (!prompted[method])
        return http(wallet.rpcUrl, { retryCount: 0 })({}).request({ method, params })
      wallet.prompts.push(method)
      await wallet.user()
      return prompted[method](...params)
    },
  }
  return wallet
}

export const withOptions = (options) => ({ ...tenDevnet, shieldedNetwork: tenNetwork(options) })
export const status = (client) => client.session.viewingKey.getStatus()

export function createStorage() {
  const items = new Map<string, string>()
  const storage = {
    getItem: async (name) => items.get(name),
    setItem: async (name, value) => items.set(name, value),
    removeItem: async (name) => items.delete(name),
  }
  return { items, storage }
}

/** A client whose account is in a browser wallet, as after a page load. */
export function connectWallet(wallet, transport, chain = tenDevnet) {
  const publicClient = createShieldedPublicClient({ chain, transport })
  const config = {
    chain,
    publicClient,
    account: wallet.address,
    transport: custom(wallet),
    pollingInterval: 20,
  }
  return createShieldedWalletClient(config)
}
