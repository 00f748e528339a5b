import { abi, address, user } from './chain.js'
import { shielded, ten, viem } from './library.js'
import type { Scenario } from './scenario.js'

/** Each tab of each run gets a URL of its own. `fetch` is the balancer, and port 0 has no server. */
let connections = 0

function createTransport({ network, skipsGateway, hasFallback }: Scenario) {
  const getUrl = () => `http://127.0.0.1:0/${connections++}`
  if (hasFallback) return viem.fallback([viem.http(getUrl()), viem.http(getUrl())])
  if (network === 'seismic') return viem.http(getUrl())
  return skipsGateway ? ten.tenNode(viem.http(getUrl())) : ten.tenGateway(getUrl())
}

/** A client of the user's account, made as an app would. `shared` is another's public client. */
export async function connect(scenario: Scenario, wallet: object, shared?: object) {
  const chain = scenario.network === 'ten' ? ten.tenDevnet : shielded.devnet
  const settings = { chain, pollingInterval: 1500 }
  const transport = createTransport(scenario)
  const publicClient = shared ?? shielded.createShieldedPublicClient({ ...settings, transport })
  const signer =
    scenario.signer === 'key'
      ? { account: user, transport }
      : { account: user.address, transport: viem.custom(wallet, { retryCount: 0 }) }
  const client = await shielded.createShieldedWalletClient({ ...settings, ...signer, publicClient })
  await client.session.viewingKey?.authorize()
  const contract = shielded.getShieldedContract({ abi, address, client })
  // The first request to a TEN node is made of two, and a pause does not come between them.
  if (scenario.skipsGateway) await Promise.all([contract.read.count(), contract.tread.count()])
  return { client, contract }
}
