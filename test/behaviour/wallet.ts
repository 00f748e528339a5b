import { createWalletClient, custom, formatTransaction, type Transport, toHex } from 'viem'
import type { PrivateKeyAccount } from 'viem/accounts'

/**
 * A browser wallet that knows neither network. It sends through a connection of its own, and its
 * signatures end in 0 or 1, as some hardware wallets' do.
 */
export function createWallet(
  account: PrivateKeyAccount,
  chainId: number,
  connect: (url?: string) => Transport,
) {
  const prompts: string[] = []
  let rpcUrl: string | undefined
  const getClient = () => createWalletClient({ account, transport: connect(rpcUrl) })
  const prompted = {
    async eth_signTypedData_v4(_, json) {
      const signature = await account.signTypedData(JSON.parse(json))
      return signature.replace(/1b$/, '00').replace(/1c$/, '01')
    },
    async eth_sendTransaction(request) {
      const { to, value, gas, nonce, gasPrice, maxFeePerGas, maxPriorityFeePerGas } =
        formatTransaction(request)
      const fields = { to, value, gas, nonce, gasPrice, maxFeePerGas, maxPriorityFeePerGas }
      const serializedTransaction = await account.signTransaction({
        ...fields,
        data: request.data,
        chainId,
      })
      return getClient().sendRawTransaction({ serializedTransaction })
    },
    wallet_addEthereumChain({ rpcUrls }) {
      rpcUrl = rpcUrls[0]
    },
  }
  async function request({ method, params }) {
    if (method === 'eth_chainId') return toHex(chainId)
    if (!prompted[method]) return getClient().request({ method, params })
    prompts.push(method)
    return prompted[method](...params)
  }
  return { prompts, transport: custom({ request }) }
}
