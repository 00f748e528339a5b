/** A setting of `foundry.toml` as a table. A setting that is no table has no keys. */
export function toTable(setting: unknown): Record<string, unknown> {
  return typeof setting === 'object' ? { ...setting } : {}
}
