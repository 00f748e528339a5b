import { type ReactElement, type ReactNode, useState } from 'react'
import { type Address, encodeAbiParameters, type Hex, pad, stringToHex, toHex } from 'viem'
import { useExplorer, useLoaded } from '../context.js'
import { getFixedLength, Layout, type Place, toAbiType } from '../data/layout.js'
import type { Page } from '../data/source.js'
import { readValue, type Value } from '../data/storage.js'
import type { StorageLayout } from '../types.js'
import { Hidden, Loaded, PrivacyTag } from './Loaded.js'
import { ValuesForm } from './ValuesForm.js'

type Props = { address: Address; layout: Layout; place: Place; depth: number }

const step = 10

/** A contract's variables by name. Each part is read only when it is shown. */
export function Storage(props: { address: Address; layout: StorageLayout }): ReactElement {
  const layout = new Layout(props.layout, useExplorer().source.decoder)
  if (layout.variables.length === 0) return <p className="sk-muted">It has no state variables.</p>
  return (
    <div className="sk-card sk-storage">
      <Places address={props.address} layout={layout} depth={0} places={layout.variables} />
    </div>
  )
}

function Places({ places, ...props }: Omit<Props, 'place'> & { places: Place[] }): ReactElement {
  return (
    <ul>
      {places.map((place) => (
        <li key={`${place.slot} ${place.path}`}>
          <Variable {...props} place={place} />
        </li>
      ))}
    </ul>
  )
}

function Variable(props: Props): ReactElement {
  const { layout, place, depth } = props
  const { encoding, members, base } = place.type
  // Lists within lists stay shut, or one screen could take thousands of requests.
  const [isOpen, setOpen] = useState(depth < 2 || members !== undefined)
  if (encoding !== 'mapping' && !members && !base) return <Leaf {...props} />
  const inner = { ...props, depth: depth + (members ? 0 : 1) }
  const Parts = base ? Items : Entries
  return (
    <details
      open={isOpen}
      onToggle={(event) =>
        event.target === event.currentTarget && setOpen(event.currentTarget.open)
      }
    >
      <summary>
        <Name place={place} />
      </summary>
      {isOpen &&
        (members ? <Places {...inner} places={layout.getMembers(place)} /> : <Parts {...inner} />)}
    </details>
  )
}

function Name({ place: { path, type, slot } }: { place: Place }): ReactElement {
  return (
    <span title={`Slot ${toHex(slot)}`}>
      <code>{path}</code> <span className="sk-type">{type.label}</span>
    </span>
  )
}

function useValue({ address, layout, place }: Props) {
  const key = ['value', address, `${place.slot}`, place.offset]
  return useLoaded(key, (source) => readValue(source, address, layout, place))
}

function Leaf(props: Props): ReactElement {
  const show = ({ privacy, text }: Value) => (
    <>
      <output aria-label={props.place.path} aria-live="off">
        {text ?? <Hidden />}
      </output>
      <PrivacyTag privacy={privacy} />
    </>
  )
  return (
    <div className="sk-variable">
      <Name place={props.place} />
      <Loaded query={useValue(props)}>{show}</Loaded>
    </div>
  )
}

function More({ left, onClick }: { left: bigint | number; onClick(): void }): ReactNode {
  return (
    left > 0 && (
      <button type="button" className="sk-small" onClick={onClick}>
        Show more ({left.toLocaleString('en')} left)
      </button>
    )
  )
}

function Items(props: Props): ReactElement {
  const { layout, place } = props
  const [limit, setLimit] = useState(step)
  const fixed = getFixedLength(place.type)
  const stored = useValue(props).data?.word
  const length = fixed ?? stored ?? 0n
  const count = length < limit ? Number(length) : limit
  const items = Array.from({ length: count }, (_, at) => layout.getItem(place, BigInt(at)))
  const own = {
    ...place,
    path: `${place.path}.length`,
    type: { ...place.type, label: layout.holdsShielded(place.type) ? 'suint256' : 'uint256' },
  }
  return (
    <div className="sk-parts">
      {fixed === undefined && <Leaf {...props} place={own} />}
      <Places {...props} places={items} />
      <More left={length - BigInt(count)} onClick={() => setLimit(limit + 5 * step)} />
    </div>
  )
}

function Entries(props: Props): ReactElement {
  const { address, layout, place } = props
  const { source, signer } = useExplorer()
  const keyType = toAbiType(layout.getType(place.type.key)) ?? 'uint256'
  const [pages, setPages] = useState<(number | undefined)[]>([undefined])
  const [lookedUp, setLookedUp] = useState<Hex>()
  const before = pages.at(-1)

  // A key may come from encrypted calldata, so only the node has the list. Others must guess.
  const written = useLoaded(['keys', address, `${place.slot}`, before], async ({ view, node }) =>
    view === 'node'
      ? node<Page<Hex>>('shieldkit_listMappingKeys', address, toHex(place.slot), {
          before,
          limit: step,
        })
      : null,
  )
  const guessed =
    source.viewer && signer && keyType === 'address' ? pad(signer).toLowerCase() : undefined
  const keys = new Set([lookedUp, guessed, ...(written.data?.items ?? [])])
  const places = [...keys].flatMap((key) => (key ? layout.getEntry(place, key as Hex) : []))

  function lookUp([key]: unknown[]): void {
    if (keyType === 'string') setLookedUp(stringToHex(key as string))
    else
      setLookedUp(
        keyType === 'bytes' ? (key as Hex) : encodeAbiParameters([{ type: keyType }], [key]),
      )
  }

  const describe = (page: Page<Hex> | null) => {
    if (!page)
      return <p className="sk-muted">Its keys can't be listed, but any key can be looked up.</p>
    if (page.total === 0) return <p className="sk-muted">No key has been written.</p>
    const { next, total = 0 } = page
    return (
      total > step && (
        <p className="sk-row">
          <span className="sk-muted">{total.toLocaleString('en')} keys, newest first</span>
          <button
            type="button"
            className="sk-small"
            disabled={pages.length === 1}
            onClick={() => setPages(pages.slice(0, -1))}
          >
            Newer
          </button>
          <button
            type="button"
            className="sk-small"
            disabled={!next}
            onClick={() => next && setPages([...pages, next])}
          >
            Older
          </button>
        </p>
      )
    )
  }
  return (
    <div className="sk-parts">
      <Places {...props} places={places} />
      <Loaded query={written}>{describe}</Loaded>
      <details className="sk-lookup">
        <summary>Look up a key</summary>
        <ValuesForm
          name={`Look up in ${place.path}`}
          parameters={[{ name: 'key', type: keyType }]}
          onSubmit={lookUp}
        >
          <button type="submit">Look up</button>
        </ValuesForm>
      </details>
    </div>
  )
}
