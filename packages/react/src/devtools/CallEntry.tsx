import { type CSSProperties, Fragment, type ReactElement } from 'react'
import { toMessage } from '../utils/classifyError.js'
import { formatCall, formatResult } from './format.js'
import { styles } from './styles.js'
import type { Entry } from './useCallLog.js'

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
  const { kind, shielded, exposed, hash } = call
  const wasSent = kind === 'read' || hash !== undefined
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

function describeForUser({ call }: Entry): Fields {
  return {
    Call: formatCall(call),
    Result: call.result !== undefined && formatResult(call),
    Error: call.error && toMessage(call.error),
  }
}

function describeForChain({ call, mined }: Entry): Fields {
  const { kind, shielded, sealed, hash } = call
  if (kind === 'write' && !hash) return { Status: 'No transaction was accepted' }
  if (shielded && !sealed) return { Status: 'Nothing was sent' }
  // A network such as TEN shows others no part of a request.
  if (sealed?.data === '0x' && !sealed.encryptionPubkey)
    return kind === 'read'
      ? { Status: 'Nothing: a read is in no block' }
      : {
          Hash: hash,
          Status: 'No calldata. The receipt only for those who may see one of its events',
        }
  return {
    [shielded ? 'Ciphertext' : 'Calldata']: shielded ? sealed?.data : call.data,
    Sender: call.account ?? 'none',
    Contract: call.address,
    Value: sealed?.value !== 0n && sealed?.value,
    'Gas limit': sealed?.gas,
    'Gas used': mined?.gasUsed,
    Status: kind === 'read' ? 'Seen by the node, in no block' : (mined?.status ?? 'pending'),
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
