/** viem's errors have a `shortMessage`, which leaves out the details meant for a developer. */
export function ErrorMessage({ error }: { error: (Error & { shortMessage?: string }) | null }) {
  return error && <p role="alert">{error.shortMessage ?? error.message}</p>
}
