import { type ReactElement, useState } from 'react'
import { type Address, getAddress } from 'viem'
import { useExplorer, useLoaded } from '../context.js'
import { listOtherContracts, pageSize } from '../data/lists.js'
import { Link, toContractPath } from '../parts/Link.js'
import { Loaded } from '../parts/Loaded.js'
import { ValuesForm } from '../parts/ValuesForm.js'

/** The most that the node lists in one answer. */
const maxListed = 1000

export function ContractsScreen(): ReactElement {
  const { deployments, source, go } = useExplorer()
  const [limit, setLimit] = useState(pageSize)
  const deployed = Object.entries(deployments)
  const addresses = deployed.map(([, { address }]) => address)
  const others = useLoaded(['contracts', limit], (from) =>
    listOtherContracts(from, addresses, limit),
  )
  return (
    <>
      <h2>Contracts</h2>
      {deployed.length === 0 && (
        <p className="sk-muted">Nothing has been deployed under a name yet.</p>
      )}
      <ul className="sk-list">
        {deployed.map(([name, { address }]) => (
          <Row key={name} name={name} address={address} />
        ))}
      </ul>
      <h3>{source.view === 'node' ? 'Others on the chain' : 'Made by these contracts'}</h3>
      <Loaded query={others}>
        {({ items, hasMore }) => (
          <>
            {items.length === 0 && <p className="sk-muted">None.</p>}
            <ul className="sk-list">
              {items.map((address) => (
                <Row key={address} address={address} />
              ))}
            </ul>
            {hasMore && limit < maxListed && (
              <button type="button" onClick={() => setLimit(Math.min(limit * 3, maxListed))}>
                Show more
              </button>
            )}
          </>
        )}
      </Loaded>
      <h3>Open any contract</h3>
      <div className="sk-card">
        <ValuesForm
          name="Open a contract"
          parameters={[{ name: 'contract', type: 'address' }]}
          onSubmit={([address]) => go(toContractPath(address as Address))}
        >
          <button type="submit">Open</button>
        </ValuesForm>
      </div>
    </>
  )
}

function Row({ name, address }: { name?: string; address: Address }): ReactElement {
  const { data: kind } = useLoaded(
    ['kind', address],
    async ({ decoder }) => (await decoder.identify(address))?.name ?? null,
    Boolean,
  )
  return (
    <li className="sk-row">
      <span className="sk-grow">
        <Link to={toContractPath(name ?? getAddress(address))}>
          {name ?? kind ?? (kind === null ? 'Unknown code' : '…')}
        </Link>{' '}
        {name && kind !== name && <span className="sk-type">{kind}</span>}
      </span>
      <code className="sk-muted">{getAddress(address)}</code>
    </li>
  )
}
