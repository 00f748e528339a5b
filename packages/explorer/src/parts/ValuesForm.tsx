import { type ReactElement, type ReactNode, useState } from 'react'
import type { AbiParameter } from 'viem'
import { useExplorer } from '../context.js'
import { createDraft, Field, parseDraft } from './Field.js'

type Props = {
  name: string
  parameters: readonly (AbiParameter & { initial?: string })[]
  /** It is called only when every field is valid. */
  onSubmit(values: unknown[]): void
  children: ReactNode
}

/** A form for values of ABI types, which are checked as they are typed. */
export function ValuesForm({ name, parameters, onSubmit, children }: Props): ReactElement {
  const { addresses } = useExplorer()
  const [drafts, setDrafts] = useState(() =>
    parameters.map((each) => each.initial ?? createDraft(each)),
  )
  const [isSubmitted, setSubmitted] = useState(false)

  function submit(form: HTMLFormElement): void {
    let values: unknown[]
    try {
      values = parameters.map((each, at) => parseDraft(each, drafts[at] ?? '', addresses))
    } catch {
      setSubmitted(true)
      setTimeout(() => form.querySelector<HTMLElement>('[aria-invalid=true]')?.focus())
      return
    }
    onSubmit(values)
  }

  return (
    <form
      aria-label={name}
      onSubmit={(event) => {
        event.preventDefault()
        submit(event.currentTarget)
      }}
    >
      {parameters.map((parameter, at) => (
        <Field
          key={at}
          label={parameter.name || `argument ${at + 1}`}
          draft={drafts[at] ?? ''}
          onChange={(draft) => setDrafts((all) => all.with(at, draft))}
          {...{ parameter, isSubmitted }}
        />
      ))}
      {children}
    </form>
  )
}
