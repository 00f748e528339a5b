import { type ShieldedWritePhase, useShieldedRead, useShieldedWrite } from '@shieldkit/react'
import { safe } from '../generated/contracts'
import { ErrorMessage } from './ErrorMessage'
import { Faucet } from './Faucet'

const progress: Partial<Record<ShieldedWritePhase, string>> = {
  signing: 'Waiting for your signature…',
  sending: 'Sending…',
  confirming: 'Waiting for a block…',
  confirmed: 'Saved.',
}

export function Safe() {
  const mine = useShieldedRead({ ...safe, functionName: 'mine' })
  const save = useShieldedWrite({ ...safe, functionName: 'save' })

  return (
    <>
      <h2>Your number</h2>
      <div className="row">
        <output aria-label="Your number">
          {mine.needsSignature ? '••••' : (mine.data?.toString() ?? '…')}
        </output>
        {/* A browser wallet is asked to sign a read only when the user wants it. */}
        {mine.needsSignature && (
          <button
            type="button"
            className="quiet"
            disabled={mine.isFetching}
            onClick={() => mine.refetch()}
          >
            Sign to reveal
          </button>
        )}
      </div>
      <ErrorMessage error={mine.error} />

      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault()
          const form = event.currentTarget
          const number = BigInt(String(new FormData(form).get('number')))
          save.write({ args: [number] }, { onSuccess: () => form.reset() })
        }}
      >
        <input
          name="number"
          aria-label="New number"
          placeholder="New number"
          title="A whole number, of up to 77 digits"
          pattern="\d{1,77}"
          inputMode="numeric"
          autoComplete="off"
          required
        />
        <button type="submit" disabled={save.isPending}>
          Save
        </button>
      </form>
      <p role="status">{progress[save.phase]}</p>
      <ErrorMessage error={save.error} />
      <Faucet onFunded={() => save.isError && save.reset()} />
    </>
  )
}
