/** Starts every name that the compiler invents, and every suffix that it adds to a user's name. */
export const tag = '$shieldkit'

/** Text with the user's own names: built-ins lose their prefix, and functions their suffixes. */
export function untag(text: string): string {
  return text.replace(/\$shieldkit(?:Builtin_|Variant\d+|Selector[\da-f]{8})/g, '')
}
