import { type CSSProperties, Fragment, type ReactElement } from 'react'
import { fieldsOf } from '../utils/fieldsOf.js'
import { formatCall, formatError, formatEvents, formatResult } from './format.js'
import { styles } from './styles.js'
import { type Entry, getHash } from './useCallLog.js'

type Fields = Record<string, string | bigint | false | undefined>

/** Fields too long to show whole. Their text can still be copied, and their title has all of it. */
const truncatedStyles: Record<string, CSSProperties> = {
  Sender: styles.address,
  Contract: styles.address,
  Hash: styles.address,
  Ciphertext: styles.bytes,
  Calldata: styles.bytes,
}

/** One call, as its user and as the chain see it. */
export function CallEntry({ entry }: { entry: Entry }): ReactElement {
  const { call, count } = entry
  const { kind, shielded, exposed } = call
  const wasSent = kind === 'read' || getHash(call) !== undefined
  return (
    <li style={styles.entry}>
      <div style={styles.bar}>
        <b>{call.functionName}</b>
        <span>
          {shielded ? 'shielded' : 'transparent'} {kind}
          {count > 1 && ` ×${count}`}
        </span>
      </div>
      {exposed.length > 0 && (
        <p role="alert" style={styles.warning}>
          {wasSent ? 'Sent in the clear' : 'Not encrypted'}: shielded{' '}
          {exposed.length === 1 ? 'argument' : 'arguments'} {exposed.join(', ')}. Use a shielded{' '}
          {kind}.
        </p>
      )}
      <div style={styles.sides}>
        <Column title="You see" fields={describeForUser(entry)} />
        <Column title="The chain sees" fields={describeForChain(entry)} />
      </div>
    </li>
  )
}

const getReceipt = ({ outcome }: Entry) => (outcome && 'logs' in outcome ? outcome : undefined)

function describeStatus({ call, outcome }: Entry): string {
  if (outcome) return 'logs' in outcome ? outcome.status : `${outcome.status}, so it never ran`
  return call.hash ? 'pending' : 'unknown: it may have arrived'
}

function describeForUser(entry: Entry): Fields {
  const { call, signer } = entry
  const logs = getReceipt(entry)?.logs ?? []
  return {
    Call: formatCall(call),
    Result: call.result !== undefined && formatResult(call),
    Error: formatError(call),
    Value: formatWei(call.value),
    Events: logs.length > 0 && formatEvents(call, logs),
    'Signed by': Boolean(call.sealed ?? getHash(call) ?? call.result !== undefined) && signer,
  }
}

const formatWei = (value: bigint | undefined) => (value ? `${value} wei` : undefined)

function describeForChain(entry: Entry): Fields {
  const { call } = entry
  const { kind, shielded, sealed } = call
  const hash = getHash(call)
  if (kind === 'write' && !hash)
    return fieldsOf(call.error).mayStillBeSent
      ? { Status: 'unknown: the wallet gave no hash, and may still send it' }
      : { Status: 'No transaction was accepted' }
  if (shielded && !sealed) return { Status: 'Nothing was sent' }
  // A network such as TEN shows others no part of a request.
  if (sealed?.data === '0x' && !sealed.encryptionPubkey)
    return kind === 'read'
      ? { Status: 'Nothing: a read is in no block' }
      : {
          Hash: hash,
          Shown: 'No calldata. The receipt only for those who may see one of its events',
          Status: describeStatus(entry),
        }
  return {
    [shielded ? 'Ciphertext' : 'Calldata']: shielded ? sealed?.data : call.data,
    Sender: call.account ?? 'none',
    Contract: call.address,
    Value: formatWei(sealed?.value ?? call.value),
    'Gas limit': sealed?.gas,
    'Gas used': getReceipt(entry)?.gasUsed,
    Status: kind === 'read' ? 'Seen by the node, in no block' : describeStatus(entry),
  }
}

function Column({ title, fields }: { title: string; fields: Fields }) {
  const known = Object.entries(fields).filter(([, value]) => value !== undefined && value !== false)
  return (
    <fieldset style={styles.side}>
      <legend style={{ padding: 0, fontStyle: 'italic' }}>{title}</legend>
      <dl style={styles.fields}>
        {known.map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd
              style={truncatedStyles[name] ?? styles.value}
              title={truncatedStyles[name] && String(value)}
            >
              {String(value)}
            </dd>
          </Fragment>
        ))}
      </dl>
    </fieldset>
  )
}
