import type { ComponentProps, ReactElement } from 'react'
import styles from './Button.module.css'

type ButtonProps = Omit<ComponentProps<'button'>, 'className'> & {
  /** Marks the move that the game expects next. */
  primary?: boolean | undefined
}

/** A game's button. It stays focusable while disabled, so a move never loses the keyboard's place. */
export function Button({ primary, disabled, onClick, ...rest }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      {...rest}
      className={styles.button}
      data-primary={primary || undefined}
      aria-disabled={disabled}
      onClick={disabled ? (event) => event.preventDefault() : onClick}
    />
  )
}
