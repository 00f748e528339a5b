import { parseValue } from '@shieldkit/evm/decode'
import { type ReactElement, useId } from 'react'
import { type AbiParameter, isHex, stringToHex } from 'viem'
import { useExplorer } from '../context.js'
import { isShieldedLabel } from '../data/layout.js'

/** What has been typed for a parameter. A struct's or an array's is a list. */
export type Draft = string | Draft[]

type Addresses = ReadonlyMap<string, string>

/** An array's item and its fixed length, or a struct's fields. */
function split(parameter: AbiParameter) {
  const [, type, length] = /^(.*)\[(\d*)]$/.exec(parameter.type) ?? []
  const item = type === undefined ? undefined : { ...parameter, type }
  const fields = !item && 'components' in parameter ? parameter.components : undefined
  const getPart = (at: number) => (item ?? fields?.[at]) as AbiParameter
  return { item, fields, getPart, length: fields?.length ?? (length ? Number(length) : undefined) }
}

export function createDraft(parameter: AbiParameter): Draft {
  const { item, fields, getPart, length = 0 } = split(parameter)
  if (item || fields) return Array.from({ length }, (_, at) => createDraft(getPart(at)))
  return parameter.type.endsWith('bool') ? 'false' : ''
}

/** Throws if anything in it is not valid. */
export function parseDraft(parameter: AbiParameter, draft: Draft, addresses: Addresses): unknown {
  if (typeof draft === 'string') return parseValue(parameter.type, draft, addresses)
  const { getPart } = split(parameter)
  return draft.map((each, at) => parseDraft(getPart(at), each, addresses))
}

type Props = {
  label: string
  parameter: AbiParameter
  draft: Draft
  onChange(draft: Draft): void
  /** Whether an empty field counts as an error yet. */
  isSubmitted: boolean
}

/** The inputs for a value of any ABI type. */
export function Field(props: Props): ReactElement {
  const { label, parameter, draft, onChange, isSubmitted } = props
  if (typeof draft === 'string') return <Input {...props} draft={draft} />
  const { item, fields, getPart, length } = split(parameter)
  const isDynamic = item !== undefined && length === undefined
  return (
    <fieldset>
      <legend>
        {label}{' '}
        <span className="sk-type">
          {fields ? 'struct' : parameter.type.replace('tuple', 'struct')}
        </span>
      </legend>
      {draft.map((each, at) => {
        const name = item ? `${label}[${at}]` : `${label}.${getPart(at).name || at}`
        return (
          <div key={name} className="sk-item">
            <Field
              {...{ label: name, parameter: getPart(at), draft: each, isSubmitted }}
              onChange={(next) => onChange(draft.with(at, next))}
            />
            {isDynamic && (
              <button
                type="button"
                className="sk-small"
                aria-label={`Remove ${name}`}
                onClick={(event) => {
                  const list = event.currentTarget.closest('fieldset')
                  ;(list?.lastElementChild as HTMLElement | null)?.focus()
                  onChange(draft.toSpliced(at, 1))
                }}
              >
                Remove
              </button>
            )}
          </div>
        )
      })}
      {isDynamic && (
        <button
          type="button"
          className="sk-small"
          onClick={() => onChange([...draft, createDraft(item)])}
        >
          Add to {label}
        </button>
      )}
    </fieldset>
  )
}

const placeholders: Record<string, string> = {
  int: '42, 1e18 or 1.5 ether',
  address: '0x… or a name',
  bytes: '0x…',
}

function Input({
  label,
  parameter: { type },
  draft,
  onChange,
  isSubmitted,
}: Props & { draft: string }) {
  const { addresses } = useExplorer()
  const id = useId()
  const [, kind = '', size] = /(int|address|bytes|bool)(\d*)$/.exec(type) ?? []
  let [note, isInvalid] = ['', false]
  try {
    const value = `${parseValue(type, draft, addresses)}`
    if (kind && value.toLowerCase() !== draft.trim().toLowerCase()) note = `= ${value}`
  } catch (error) {
    isInvalid = isSubmitted || draft !== ''
    if (isInvalid) note = (error as Error).message
  }
  const asBytes = stringToHex(draft).padEnd(2 + 2 * Number(size), '0')
  const canEncode =
    kind === 'bytes' &&
    draft !== '' &&
    !isHex(draft) &&
    (!size || asBytes.length === 2 + 2 * Number(size))

  return (
    <div className="sk-field">
      <div>
        <label htmlFor={id}>{label}</label>{' '}
        <span className="sk-type" data-shielded={isShieldedLabel(type) || undefined}>
          {type}
        </span>
      </div>
      {kind === 'bool' ? (
        <input
          id={id}
          type="checkbox"
          checked={draft === 'true'}
          onChange={(event) => onChange(`${event.target.checked}`)}
        />
      ) : (
        // A browser would otherwise keep what is typed, or send it to a spelling service.
        <input
          id={id}
          value={draft}
          placeholder={kind === 'int' && Number(size) < 64 ? 'A whole number' : placeholders[kind]}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          list={kind === 'address' ? `${id}names` : undefined}
          aria-invalid={isInvalid}
          aria-describedby={`${id}note`}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
      {kind === 'address' && (
        <datalist id={`${id}names`}>
          {[...addresses.keys()].map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      )}
      <small id={`${id}note`} className={isInvalid ? 'sk-error' : 'sk-muted'}>
        {note}
      </small>
      {canEncode && (
        <button type="button" className="sk-small" onClick={() => onChange(asBytes)}>
          Use this text's bytes
        </button>
      )}
    </div>
  )
}
