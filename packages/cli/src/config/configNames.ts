/** The names that an app's config file may have. */
export const configNames: readonly string[] = ['ts', 'mts', 'js', 'mjs'].map(
  (extension) => `shieldkit.config.${extension}`,
)
