import type { ComponentProps, ReactElement, ReactNode } from 'react'
import { describeError } from './describeError.js'
import type { PromptLabels } from './WalletPrompt.js'

/** A button that a component offers. */
export type ControlAction = {
  /** What it does, such as `'topUp'`. It does not change with the labels. */
  name: string
  label: ReactNode
  onClick(): void
  disabled?: boolean | undefined
  /** Whether it is the step that the user is expected to take next. */
  primary?: boolean | undefined
}

/** All that a component shows. */
export type ControlView<state extends string = string> = {
  state: state
  /** How things stand. Put it in a live region that stays mounted, so that it is announced. */
  message: ReactNode
  /** What went wrong, if anything did. */
  error: ReactNode
  actions: readonly ControlAction[]
}

/** The props with which every component takes an app's own words and markup. */
export type ControlProps<labels = object, view = ControlView> = {
  /** Replaces any of the default words. */
  labels?: Partial<labels & PromptLabels> | undefined
  /** Words an error. Return `undefined` to keep the default words. */
  formatError?: ((error: Error) => ReactNode) | undefined
  /** Replaces the default markup. */
  render?: ((view: view) => ReactNode) | undefined
  /** Added to the default markup's outer element. */
  className?: string | undefined
}

export function toErrorText(
  error: Error | null | undefined,
  { formatError }: Pick<ControlProps, 'formatError'>,
): ReactNode {
  return error ? (formatError?.(error) ?? describeError(error)) : undefined
}

export type ButtonProps = Omit<ComponentProps<'button'>, 'ref'>

/** Stays focusable while disabled. A natively disabled button would lose the keyboard's place. */
export function Button({ disabled, onClick, className, ...rest }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      {...rest}
      className={className ? `shieldkit-button ${className}` : 'shieldkit-button'}
      aria-disabled={disabled || undefined}
      // This also stops Enter in a field from submitting the button's form.
      onClick={disabled ? (event) => event.preventDefault() : onClick}
    />
  )
}

type Props<view> = Pick<ControlProps<object, view>, 'render' | 'className'> & {
  name: string
  view: view
  /** Comes before the buttons and the message. */
  children?: ReactNode
}

/** The markup that all the components share, or the app's own. */
export function Control<view extends ControlView>(props: Props<view>): ReactNode {
  const { name, view, render, className = '', children } = props
  if (render) return render(view)
  return (
    <div className={`shieldkit shieldkit-${name} ${className}`.trim()} data-state={view.state}>
      {children}
      <p className="shieldkit-message" role="status">
        {view.message}
      </p>
      {view.error && (
        <p className="shieldkit-error" role="alert">
          {view.error}
        </p>
      )}
      {view.actions.length > 0 && (
        <div className="shieldkit-actions">
          {view.actions.map(({ name, label, onClick, disabled, primary }, position) => (
            <Button
              // By position, so that the focus stays as "Start" turns into "Stop".
              key={position}
              data-action={name}
              data-primary={primary || undefined}
              disabled={disabled}
              onClick={() => onClick()}
            >
              {label}
            </Button>
          ))}
        </div>
      )}
    </div>
  )
}
