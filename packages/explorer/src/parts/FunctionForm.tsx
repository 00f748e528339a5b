import { useShieldedRead, useShieldedWrite, useTransparentRead } from '@shieldkit/react'
import { describeError, PrivateValue, WriteButton } from '@shieldkit/react/ui'
import { getCustomError } from '@shieldkit/viem-shielded'
import { type ReactElement, useMemo, useState } from 'react'
import type { Abi, AbiFunction, Address, Hex } from 'viem'
import { useExplorer, useLoaded } from '../context.js'
import { listRefused } from '../data/lists.js'
import { loadTransaction } from '../data/transaction.js'
import { findFailure, SourceLine } from './CallTree.js'
import { Link } from './Link.js'
import { ValuesForm } from './ValuesForm.js'

type Props = { address: Address; abi: Abi; item: AbiFunction }
type Call = { address: Address; abi: Abi; functionName: string }

export const isRead = ({ stateMutability }: AbiFunction): boolean =>
  stateMutability === 'view' || stateMutability === 'pure'

export function FunctionForm({ address, abi, item }: Props): ReactElement {
  // With its overloads left out, the arguments can't be taken for another's.
  const own = useMemo(() => [item, ...abi.filter(({ type }) => type === 'error')], [abi, item])
  const call = { address, abi: own, functionName: item.name }
  const Form = isRead(item) ? ReadForm : WriteForm
  return (
    <div className="sk-card">
      <h4>{item.name}</h4>
      <Form call={call} item={item} />
    </div>
  )
}

function ReadForm({ call, item }: { call: Call; item: AbiFunction }): ReactElement {
  const { decoder, view } = useExplorer().source
  const [asked, setAsked] = useState(
    item.inputs.length === 0 ? { args: [] as unknown[], count: 0 } : undefined,
  )
  const format = (data: unknown) => {
    const values = item.outputs.length === 1 ? [data] : (data as unknown[])
    const texts = item.outputs.map(
      (output, at) =>
        (output.name ? `${output.name}: ` : '') + decoder.formatValue(output, values[at]),
    )
    return texts.join('\n') || 'It returns nothing.'
  }
  const Result = view === 'onlooker' ? UnsignedResult : SignedResult
  return (
    <>
      {item.inputs.length > 0 && (
        <ValuesForm
          name={item.name}
          parameters={item.inputs}
          onSubmit={(args) => setAsked({ args, count: (asked?.count ?? 0) + 1 })}
        >
          <button type="submit">Read</button>
        </ValuesForm>
      )}
      {asked && <Result key={asked.count} call={{ ...call, args: asked.args }} format={format} />}
    </>
  )
}

type ResultProps = { call: Call & { args: unknown[] }; format(data: unknown): string }

/** A developer wants a custom error's name and arguments, which an app's user is spared. */
function useErrorText({ abi }: Call): (error: Error) => string {
  const { decoder } = useExplorer().source
  return (error) => {
    const { errorName, args = [] } = getCustomError(error, { abi }) ?? {}
    const item = abi
      .filter((each) => each.type === 'error')
      .find(({ name, inputs }) => name === errorName && inputs.length === args.length)
    if (!item) return describeError(error)
    return `${errorName}(${item.inputs.map((input, at) => decoder.formatValue(input, args[at])).join(', ')})`
  }
}

function SignedResult({ call, format }: ResultProps): ReactElement {
  const read = useShieldedRead({ ...call, watch: true })
  return (
    <PrivateValue
      read={read}
      label={`Result of ${call.functionName}`}
      formatError={useErrorText(call)}
    >
      {format}
    </PrivateValue>
  )
}

function UnsignedResult({ call, format }: ResultProps): ReactElement {
  const { data, error, isPending } = useTransparentRead({ ...call, watch: true })
  const toText = useErrorText(call)
  if (error) return <p className="sk-error">{toText(error)}</p>
  return (
    <output aria-label={`Result of ${call.functionName}`}>{isPending ? '…' : format(data)}</output>
  )
}

const payment = { name: 'value to send, in wei', type: 'uint256', initial: '0' }

function WriteForm({ call, item }: { call: Call; item: AbiFunction }): ReactElement {
  const write = useShieldedWrite(call)
  const { inputs, stateMutability } = item
  return (
    <ValuesForm
      name={item.name}
      parameters={stateMutability === 'payable' ? [...inputs, payment] : inputs}
      onSubmit={(values) => {
        // Enter in a field submits the form too, even while its button is off.
        if (write.isPending) return
        const value = values[inputs.length] as bigint | undefined
        write.write({ args: values.slice(0, inputs.length), value } as never)
      }}
    >
      <WriteButton type="submit" write={write} formatError={useErrorText(call)}>
        Send
      </WriteButton>
      {(write.hash || write.phase === 'reverted') && !write.isPending && (
        <Outcome hash={write.hash} />
      )}
    </ValuesForm>
  )
}

/** A link to a write, and the line on which it failed. With no hash, it failed its estimate. */
function Outcome({ hash }: { hash: Hex | undefined }): ReactElement | null {
  const { signer } = useExplorer()
  const [attempt] = useState(Math.random)
  const { data } = useLoaded(
    ['outcome', attempt],
    async (source) => {
      const id =
        hash ?? (await listRefused(source)).find(({ from }) => from === signer?.toLowerCase())?.id
      return id ? { id, call: (await loadTransaction(source, id))?.call } : null
    },
    () => true,
  )
  if (!data) return null
  return (
    <>
      {data.call && <SourceLine source={findFailure(data.call)} />}
      <Link to={`/tx/${data.id}`}>{hash ? 'See the transaction' : 'See the call that failed'}</Link>
    </>
  )
}
