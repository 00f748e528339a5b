import type { ReactElement, ReactNode } from 'react'
import { type Address, getAddress } from 'viem'
import { useExplorer, useLoaded } from '../context.js'

export function Link(props: {
  to: string
  isCurrent?: boolean
  children: ReactNode
}): ReactElement {
  const { toHref, go } = useExplorer()
  return (
    <a
      href={toHref(props.to)}
      aria-current={props.isCurrent ? 'page' : undefined}
      onClick={(event) => {
        if (event.metaKey || event.ctrlKey || event.shiftKey) return
        event.preventDefault()
        go(props.to)
      }}
    >
      {props.children}
    </a>
  )
}

export const shorten = (hex: string): string => `${hex.slice(0, 6)}…${hex.slice(-4)}`

/** An address by its name, if it has one. A contract's is a link. */
export function Party({ address }: { address: Address }): ReactElement {
  const { names, deployments } = useExplorer()
  const key = address.toLowerCase()
  const name = names.get(key)
  const { data: contract } = useLoaded(
    ['contract name', key],
    async ({ decoder }) => (name ? null : ((await decoder.identify(address))?.name ?? null)),
    (found) => Boolean(name ?? found),
  )
  const full = getAddress(address)
  const text = name ?? (contract ? `${contract} ${shorten(full)}` : shorten(full))
  const isDeployed = name !== undefined && Object.hasOwn(deployments, name)
  return (
    <span title={full}>
      {isDeployed || contract ? (
        <Link to={toContractPath(isDeployed ? name : full)}>{text}</Link>
      ) : (
        text
      )}
    </span>
  )
}

/** A link by name follows a redeploy. */
export const toContractPath = (nameOrAddress: string): string =>
  `/contract/${encodeURIComponent(nameOrAddress)}`
