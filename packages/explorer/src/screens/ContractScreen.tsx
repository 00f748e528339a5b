import { FaucetControl, WalletGate } from '@shieldkit/react/ui'
import type { ReactElement, ReactNode } from 'react'
import { type Abi, type AbiFunction, type Address, getAddress, type Hex, isAddress } from 'viem'
import { useExplorer, useLoaded } from '../context.js'
import { FunctionForm, isRead } from '../parts/FunctionForm.js'
import { Loaded } from '../parts/Loaded.js'
import { Storage } from '../parts/Storage.js'

/** `target` is a deployed contract's name, as it is in a URL, or an address. */
export function ContractScreen({ target }: { target: string }): ReactElement {
  const { deployments, names } = useExplorer()
  const [, named] =
    Object.entries(deployments).find(([name]) => encodeURIComponent(name) === target) ?? []
  const address = named?.address ?? (isAddress(target, { strict: false }) ? target : undefined)
  if (!address) return <p className="sk-alert">No deployed contract has this name.</p>
  return (
    <Contract
      key={address}
      address={address}
      name={names.get(address.toLowerCase())}
      abi={named?.abi}
    />
  )
}

function Contract(props: {
  address: Address
  name: string | undefined
  abi: unknown
}): ReactElement {
  const { address, name } = props
  const { view } = useExplorer().source
  const query = useLoaded(
    ['contract', address],
    async ({ decoder, plain }) => {
      const contract = await decoder.identify(address)
      const hasCode =
        contract !== undefined || (await plain<Hex>('eth_getCode', address, 'latest')) !== '0x'
      return { contract, hasCode }
    },
    ({ hasCode }) => hasCode,
  )
  const { contract, hasCode } = query.data ?? {}
  // A proxy is deployed under the ABI of what it stands for, which its code does not have.
  const abi = (props.abi ?? contract?.abi) as Abi | undefined
  return (
    <>
      <h2>
        {name ?? contract?.name ?? 'Contract'}{' '}
        {name && contract?.name !== name && <span className="sk-type">{contract?.name}</span>}
      </h2>
      <p>
        <code className="sk-muted">{getAddress(address)}</code>
      </p>
      <Loaded query={query}>
        {() =>
          hasCode && abi ? (
            <div className="sk-columns">
              <section aria-label="Functions">
                {view === 'onlooker' ? (
                  <Functions title="Read" {...{ address, abi }} keep={isRead}>
                    An onlooker's reads are unsigned, so the contract does not see who calls. View
                    as an account to write.
                  </Functions>
                ) : (
                  <SignedFunctions {...{ address, abi }} />
                )}
              </section>
              <section aria-label="Storage">
                <h3>Storage</h3>
                {contract?.storageLayout ? (
                  <Storage address={address} layout={contract.storageLayout} />
                ) : (
                  <p className="sk-muted">
                    Naming its storage takes an artifact with a storage layout.
                  </p>
                )}
              </section>
            </div>
          ) : (
            <p className="sk-alert">
              {hasCode
                ? 'Its code is that of no compiled contract, so its functions are not known.'
                : 'There is no contract at this address. The chain may have been reset or rewound.'}
            </p>
          )
        }
      </Loaded>
    </>
  )
}

function SignedFunctions(props: { address: Address; abi: Abi }): ReactElement {
  const { signer, source } = useExplorer()
  return (
    <WalletGate>
      {signer && (
        <>
          {!source.isDev && <FaucetControl />}
          <Functions title="Write" {...props} keep={(item) => !isRead(item)} />
          <Functions title="Read" {...props} keep={isRead} />
        </>
      )}
    </WalletGate>
  )
}

function Functions(props: {
  title: string
  address: Address
  abi: Abi
  keep(item: AbiFunction): boolean
  children?: ReactNode
}): ReactElement {
  const { title, address, abi, keep, children } = props
  const items = abi.flatMap((item) => (item.type === 'function' && keep(item) ? item : []))
  return (
    <>
      <h3>{title}</h3>
      {children && <p className="sk-muted">{children}</p>}
      {items.length === 0 && <p className="sk-muted">It has no such functions.</p>}
      {items.map((item) => (
        <FunctionForm key={item.name + JSON.stringify(item.inputs)} {...{ address, abi, item }} />
      ))}
    </>
  )
}
