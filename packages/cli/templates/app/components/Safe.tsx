import { useShieldedRead, useShieldedWrite } from '@shieldkit/react'
import { FaucetControl, PrivateValue, SignInControl, WriteButton } from '@shieldkit/react/ui'
import { safe } from '../generated/contracts'

export function Safe() {
  // A browser wallet is asked to sign only when the user reveals the number, or signs in.
  const mine = useShieldedRead({ ...safe, functionName: 'mine', watch: true })
  const save = useShieldedWrite({ ...safe, functionName: 'save' })

  return (
    <>
      <h2>Your number</h2>
      <PrivateValue read={mine} label="Your number" />

      <form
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
        <WriteButton write={save} type="submit" labels={{ confirmed: 'Saved.' }}>
          Save
        </WriteButton>
      </form>

      <SignInControl contract={safe} className="extra" />
      <FaucetControl className="extra" onFunded={() => save.isError && save.reset()} />
    </>
  )
}
