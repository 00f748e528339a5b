import { createPlayAccount, createShieldedWalletClient, devnet } from '@shieldkit/viem-shielded'
import { http, parseEther } from 'viem'

/** Any address takes a call, so this one stands for a game. */
const game = '0x00000000000000000000000000000000000000aa'

globalThis.openPlayAccount = async ({ rpcUrl, privateKey }) => {
  const config = { chain: devnet, transport: http(rpcUrl), privateKey, pollingInterval: 50 }
  const owner = await createShieldedWalletClient(config)
  const options = { allowance: parseEther('0.5'), contracts: [game], faucet: false }
  const play = await createPlayAccount(owner, options)
  play.subscribe(() => {})

  async function move() {
    const client = play.getClient(game)
    const hash = await client.sendShieldedTransaction({ to: game, data: '0x01' })
    return (await client.waitForTransactionReceipt({ hash })).status
  }
  Object.assign(globalThis, { play, move })
}
