import { useFaucet } from '@shieldkit/react'
import { ErrorMessage } from './ErrorMessage'

/** Offers funds for gas, on a node that has a faucet. */
export function Faucet({ onFunded }: { onFunded(): void }) {
  const { isAvailable, requestAsync, isPending, isSuccess, error } = useFaucet()
  if (!isAvailable) return null
  return (
    <>
      <div className="faucet">
        <p className="muted">{isSuccess ? 'Your account is funded.' : 'Saving costs gas.'}</p>
        <button
          type="button"
          className="quiet"
          disabled={isPending}
          // A failure is shown from `error`.
          onClick={() => requestAsync().then(onFunded, () => {})}
        >
          Get test funds
        </button>
      </div>
      <ErrorMessage error={error} />
    </>
  )
}
