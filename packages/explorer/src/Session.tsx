import { ChainDecoder } from '@shieldkit/evm/decode'
import { ShieldedWalletProvider, useShieldedClient, useViewingKey } from '@shieldkit/react'
import { describeError } from '@shieldkit/react/ui'
import { decryptTransaction } from '@shieldkit/viem-shielded'
import { type ReactElement, useEffect, useMemo, useState } from 'react'
import type { Address, Chain, Transport } from 'viem'
import { type Connector, useConfig, useConnectors } from 'wagmi'
import { connect, disconnect } from 'wagmi/actions'
import { getAccountName } from './accountNames.js'
import { ExplorerContext, type ExplorerState } from './context.js'
import { type Rpc, toRpc } from './data/source.js'
import { Frame } from './Frame.js'
import type { Contract, Deployments, ExplorerArtifact, View } from './types.js'
import { type Pulse, usePulse } from './usePulse.js'
import { useRoute } from './useRoute.js'

export const burnerId = 'shieldkit-explorer'

export type Connection = {
  chain: Chain
  isTen: boolean
  node: Rpc
  plain: Rpc
  devAccounts: Address[]
  walletTransport: Transport | undefined
}

type Props = {
  connection: Connection
  contracts: Deployments | undefined
  artifacts: Record<string, ExplorerArtifact> | readonly ExplorerArtifact[] | undefined
  hashRouting: boolean
}

/** Waits for the node, and follows the choice between the dev accounts and a browser wallet. */
export function Session(props: Props): ReactElement {
  const { node, plain, walletTransport } = props.connection
  const config = useConfig()
  const pulse = usePulse(node, plain)
  const [wallet, setWallet] = useState<Connector>()
  return (
    <ShieldedWalletProvider
      config={config}
      options={{ publicTransport: wallet && walletTransport }}
    >
      {pulse.isError && (
        <p role="alert" className="sk-alert">
          The node does not answer. Start it again, and this page carries on.
        </p>
      )}
      {pulse.data && <Connected {...props} {...{ wallet, setWallet }} pulse={pulse.data} />}
    </ShieldedWalletProvider>
  )
}

const toCode = (code: ExplorerArtifact['bytecode']) =>
  typeof code === 'object' ? code.object : code

let decoders = 0

/** A new decoder, and so a new cache, follows each redeploy and each rewind. */
function useDecoder({ connection, contracts = {}, artifacts = [] }: Props, epoch: string) {
  const { devAccounts, plain } = connection
  const listed = Object.entries(artifacts)
  // Props are often written inline, so what they hold decides, and not which objects they are.
  const fingerprint = JSON.stringify([
    epoch,
    Object.entries(contracts).map(([name, { address }]) => [name, address]),
    listed.map(([key, { abi }]) => [key, getId(abi)]),
  ])
  return useMemo(() => {
    const deployed = new Map<string, Contract>()
    const addresses = new Map(devAccounts.map((address, at) => [getAccountName(at), address]))
    const accountNames = new Map([...addresses].map(([name, at]) => [at.toLowerCase(), name]))
    const names = new Map(accountNames)
    for (const [name, { abi, address }] of Object.entries(contracts)) {
      deployed.set(address.toLowerCase(), { name, abi })
      names.set(address.toLowerCase(), name)
      addresses.set(name, address)
    }
    const decoder = new ChainDecoder<Contract>({
      contracts: listed.map(([key, each]) => ({
        ...each,
        name: each.name ?? key,
        bytecode: toCode(each.bytecode),
        deployedBytecode: toCode(each.deployedBytecode),
      })),
      deployed,
      names: accountNames,
      getCode: (address) => plain('eth_getCode', address, 'latest'),
    })
    return { decoder, names, addresses, id: decoders++ }
  }, [fingerprint])
}

const ids = /* @__PURE__ */ new WeakMap<object, number>()

function getId(object: object): number {
  if (!ids.has(object)) ids.set(object, Math.random())
  return ids.get(object) as number
}

type Burner = Connector & { selectAccount(address: Address): Promise<void> }

function Connected(
  props: Props & {
    pulse: Pulse
    wallet: Connector | undefined
    setWallet(wallet?: Connector): void
  },
): ReactElement {
  const { connection, pulse, wallet, setWallet } = props
  const { devAccounts, isTen, node, plain, chain } = connection
  const [route, setRoute] = useRoute(props.hashRouting)
  const [path = '', search] = route.split('?')
  const query = new URLSearchParams(search)
  const views: View[] = pulse.isDev ? ['onlooker', 'account', 'node'] : ['onlooker', 'account']
  const view = views.find((each) => each === query.get('as')) ?? (pulse.isDev ? 'node' : 'onlooker')
  const index = Math.max(
    devAccounts.findIndex((_, at) => `${at}` === query.get('account')),
    0,
  )
  const toRoute = (to: string, as = view, account = index) =>
    `${to}?as=${as}${account > 0 ? `&account=${account}` : ''}`

  const config = useConfig()
  const connectors = useConnectors()
  const [error, setError] = useState<string>()
  const wanted = wallet ? undefined : devAccounts[index]
  useEffect(() => {
    const connector = config.connectors.find(({ id }) => id === burnerId) as Burner
    if (wallet) return
    const select = async () => {
      if (wanted) await connector.selectAccount(wanted)
      if (config.state.current !== connector.uid) await connect(config, { connector })
    }
    select().catch((thrown: Error) => {
      // Strict mode runs this twice, and the second finds the first's connection.
      if (thrown.name !== 'ConnectorAlreadyConnectedError') setError(describeError(thrown))
    })
  }, [config, wallet, wanted])

  async function choose(value: string): Promise<void> {
    const connector = connectors.find(({ uid }) => uid === value)
    setError(undefined)
    setWallet(connector)
    if (!connector) return setRoute(toRoute(path, view, Number(value)))
    try {
      // Nothing may be signed by the last account while the wallet's prompt is open.
      await disconnect(config)
      await connect(config, { connector })
    } catch (thrown) {
      setError(describeError(thrown as Error))
      setWallet(undefined)
    }
  }

  // The provider follows a change of account a moment later. Until then, nobody signs.
  const current = useShieldedClient()
  const client = !wanted || current?.account.address === wanted ? current : null
  const viewingKey = useViewingKey()
  const needsKey = isTen && client !== null && viewingKey.status !== 'active'
  const { authorize, status } = viewingKey
  useEffect(() => {
    if (!wallet && status === 'missing') void authorize()
  }, [wallet, status, authorize])

  const { decoder, names, addresses, id } = useDecoder(props, pulse.epoch)
  const viewer =
    view === 'account' && client && !needsKey
      ? {
          address: client.account.address,
          rpc: toRpc(client),
          decrypt: (hash: Address) => decryptTransaction(client, { hash }),
        }
      : undefined
  const signer = view === 'onlooker' ? undefined : client?.account.address
  const state: ExplorerState = {
    source: { view, isTen, isDev: pulse.isDev, node, plain, viewer, decoder },
    chain,
    scope: [view, viewer?.address, id].join(),
    blockNumber: pulse.blockNumber,
    deployments: props.contracts ?? {},
    accounts: [...new Set([...devAccounts, ...(signer ? [signer] : [])])],
    signer,
    names,
    addresses,
    toHref: (to) => `#${toRoute(to)}`,
    go: (to) => setRoute(toRoute(to)),
    setView: (as) => setRoute(toRoute(path, as)),
  }
  const own = devAccounts.map((_, at) => ({
    value: `${at}`,
    label: `${getAccountName(at)} (${at})`,
  }))
  const signers = [
    ...(own.length > 0 ? own : [{ value: '0', label: 'A burner wallet' }]),
    ...connectors
      .filter(({ id }) => id !== burnerId)
      .map(({ uid, name }) => ({ value: uid, label: name })),
  ]
  return (
    <ExplorerContext.Provider value={state}>
      <Frame
        {...{ path, views, signers, error }}
        chosen={wallet?.uid ?? `${index}`}
        onChoose={choose}
        viewingKey={wallet && isTen && client ? viewingKey : undefined}
      />
    </ExplorerContext.Provider>
  )
}
