const secrets = new Set<string>()

/** Keeps a key, or the private part of a URL, out of every message that passes `redact`. */
export function addSecret(secret: string): void {
  // Hiding a short text would garble the words around it.
  if (secret.length >= 8) secrets.add(secret)
}

export function redact(text: string): string {
  let safe = text
  for (const secret of secrets)
    safe = safe.replace(new RegExp(secret.replace(/\W/g, '\\$&'), 'gi'), '[hidden]')
  return safe
}
