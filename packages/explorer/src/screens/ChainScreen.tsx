import { useMutation, useQueryClient } from '@tanstack/react-query'
import { type ReactElement, type ReactNode, useEffect } from 'react'
import { type Address, formatEther, type Hex, toHex } from 'viem'
import { useExplorer, useLoaded } from '../context.js'
import { toSeconds } from '../data/transaction.js'
import { formatTime, OnlyTheNode, toMessage } from '../parts/Loaded.js'
import { ValuesForm } from '../parts/ValuesForm.js'

export type Snapshot = { id: Hex; blockNumber: number; runId: string }

type Props = { snapshots: Snapshot[]; setSnapshots(snapshots: Snapshot[]): void }

export function ChainScreen(props: Props): ReactElement {
  const { chain, source, blockNumber, signer, names } = useExplorer()
  const { node, view } = source
  const head = useLoaded(['head'], ({ plain }) =>
    plain<{ timestamp: Hex }>('eth_getBlockByNumber', 'latest', false),
  )
  const account = {
    name: 'account',
    type: 'address',
    initial: signer ? (names.get(signer.toLowerCase()) ?? signer) : '',
  }
  const { symbol } = chain.nativeCurrency
  useRefetchOn(blockNumber, head.refetch)
  return (
    <>
      <h2>Chain</h2>
      <dl className="sk-card">
        <dt>Chain id</dt>
        <dd>{chain.id}</dd>
        <dt>Latest block</dt>
        <dd>{blockNumber.toLocaleString('en')}</dd>
        <dt>Its time</dt>
        <dd>{head.data ? formatTime(toSeconds(head.data.timestamp)) : '…'}</dd>
      </dl>
      <div className="sk-grid">
        <Action
          key={signer}
          name="Ask the faucet for gas money"
          button="Ask"
          parameters={[account]}
          run={async ([address]) => {
            await node('shieldkit_requestFunds', address)
            return 'The faucet has paid.'
          }}
        />
        {view === 'node' && (
          <>
            <Action
              key={signer}
              name="Fund an account"
              button="Fund"
              parameters={[account, { name: 'amount', type: 'uint128', initial: '100 ether' }]}
              run={async ([address, amount]) => {
                await node('anvil_addBalance', address as Address, toHex(amount as bigint))
                // Apps refresh balances when they see a block.
                await node('evm_mine')
                return `Added ${formatEther(amount as bigint)} ${symbol}.`
              }}
            />
            <Action
              name="Move the clock"
              button="Move"
              parameters={[{ name: 'seconds', type: 'uint32', initial: '3600' }]}
              run={async ([seconds]) => {
                await node('evm_increaseTime', Number(seconds))
                await node('evm_mine')
                return `Moved it ${seconds} s ahead, and mined a block.`
              }}
            />
            <Action
              name="Mine blocks"
              button="Mine"
              parameters={[{ name: 'blocks', type: 'uint32', initial: '1' }]}
              run={async ([count]) => {
                await node('anvil_mine', Number(count))
                return `Mined ${count}.`
              }}
            />
            <Snapshots {...props} />
          </>
        )}
      </div>
      {view !== 'node' && (
        <OnlyTheNode>Only a dev node can move the clock, mine and go back.</OnlyTheNode>
      )}
    </>
  )
}

/** Empty blocks reload nothing else, but they do move the clock. */
function useRefetchOn(blockNumber: number, refetch: () => unknown): void {
  useEffect(() => {
    if (blockNumber >= 0) refetch()
  }, [blockNumber, refetch])
}

/** Runs one job at a time, and says how it went. */
function useJob(): [run: (job: () => Promise<string>) => void, status: ReactNode] {
  const queryClient = useQueryClient()
  const { mutate, data, error, isPending } = useMutation({
    mutationFn: (job: () => Promise<string>) => job(),
    onSettled: () => queryClient.invalidateQueries({ queryKey: ['pulse'] }),
  })
  const status = (
    <small role="status" className={error ? 'sk-error' : 'sk-muted'}>
      {error ? toMessage(error) : data}
    </small>
  )
  return [(job) => !isPending && mutate(job), status]
}

function Action(props: {
  name: string
  button: string
  parameters: { name: string; type: string; initial: string }[]
  run(values: unknown[]): Promise<string>
}): ReactElement {
  const [run, status] = useJob()
  return (
    <div className="sk-card">
      <h3>{props.name}</h3>
      <ValuesForm {...props} onSubmit={(values) => run(() => props.run(values))}>
        <button type="submit">{props.button}</button>
        {status}
      </ValuesForm>
    </div>
  )
}

function Snapshots({ snapshots, setSnapshots }: Props): ReactElement {
  const { node, plain } = useExplorer().source
  const [run, status] = useJob()
  const getRunId = async () => (await node<{ runId: string }>('shieldkit_getActivity')).runId

  async function take(earlier: Snapshot[]): Promise<number> {
    const id = await node<Hex>('evm_snapshot')
    const blockNumber = Number(await plain<Hex>('eth_blockNumber'))
    setSnapshots([...earlier, { id, blockNumber, runId: await getRunId() }])
    return blockNumber
  }

  async function goBack({ id, runId }: Snapshot, at: number): Promise<string> {
    // A restarted node numbers its snapshots from the start, so this id could be another's.
    if ((await getRunId()) === runId && (await node<boolean>('evm_revert', id)))
      // Going back uses a snapshot up, and ends the later ones.
      return `Went back to block ${await take(snapshots.slice(0, at))}.`
    setSnapshots(snapshots.toSpliced(at, 1))
    throw new Error('The node no longer has that snapshot.')
  }

  return (
    <div className="sk-card">
      <h3>Snapshots</h3>
      {snapshots.map((snapshot, at) => (
        <p key={at}>
          <button type="button" onClick={() => run(() => goBack(snapshot, at))}>
            Go back to block {snapshot.blockNumber.toLocaleString('en')}
          </button>
        </p>
      ))}
      <p>
        <button
          type="button"
          onClick={() => run(async () => `Took one at block ${await take(snapshots)}.`)}
        >
          Take a snapshot
        </button>
      </p>
      {status}
    </div>
  )
}
