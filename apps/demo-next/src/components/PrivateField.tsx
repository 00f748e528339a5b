import { type FormEvent, type ReactElement, useId, useState } from 'react'
import { Button } from './Button'
import styles from './PrivateField.module.css'

type PrivateFieldProps = {
  label: string
  /** The text of the submit button. */
  action: string
  placeholder: string
  inputMode?: 'numeric' | 'decimal' | undefined
  disabled: boolean
  /** Set while there is no player, since the board starts afresh when one arrives. */
  readOnly?: boolean | undefined
  /** Says what is wrong with the text, or nothing if it can be sent. */
  validate: (text: string) => string | undefined
  /** Resolves to whether the move went through. If it did not, the text is kept. */
  onSubmit: (text: string) => Promise<boolean>
}

/** A one-line form for a value that will be encrypted. */
export function PrivateField(props: PrivateFieldProps): ReactElement {
  const id = useId()
  const [text, setText] = useState('')
  const [problem, setProblem] = useState<string>()

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault()
    if (props.disabled) return
    const found = props.validate(text)
    setProblem(found)
    if (found || !(await props.onSubmit(text))) return
    setText((current) => (current === text ? '' : current))
  }

  return (
    <form className={styles.field} onSubmit={submit}>
      <label htmlFor={id}>{props.label}</label>
      {/* With no name, autocomplete or spell check, the browser sends and keeps the text nowhere. */}
      <input
        id={id}
        value={text}
        onChange={(event) => setText(event.target.value)}
        readOnly={props.readOnly}
        placeholder={props.placeholder}
        inputMode={props.inputMode}
        autoComplete="off"
        spellCheck={false}
        aria-invalid={problem !== undefined}
        aria-describedby={problem && `${id}-problem`}
      />
      <Button type="submit" disabled={props.disabled}>
        {props.action}
      </Button>
      {problem && (
        <p id={`${id}-problem`} role="alert">
          {problem}
        </p>
      )}
    </form>
  )
}
