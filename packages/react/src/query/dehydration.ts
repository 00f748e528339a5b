import { defaultShouldDehydrateQuery, type QueryClient, type QueryKey } from '@tanstack/react-query'
import { privateRoot } from './keys.js'

/**
 * Whether a query holds an account's private data. Such queries are left out of `dehydrate()` and
 * persisters by default; a filter that you pass to either replaces that default, and needs this.
 *
 * @example
 * dehydrate(queryClient, { shouldDehydrateQuery: (query) => !isPrivateQuery(query) })
 */
export function isPrivateQuery(query: { queryKey: QueryKey }): boolean {
  return query.queryKey[0] === privateRoot
}

/**
 * Keeps private queries out of `dehydrate()` and persisters. A second call changes nothing.
 *
 * This replaces a method of TanStack's client, because no public option is safe. A query cannot opt
 * out of dehydration, and a filter set with `setDefaultOptions` is lost when the app next calls
 * that method itself. Private results would then reach storage, with no error.
 */
export function excludePrivateQueries(queryClient: QueryClient): void {
  if ('excludesPrivateQueries' in queryClient.getDefaultOptions) return
  const getAppDefaults = queryClient.getDefaultOptions.bind(queryClient)
  const getDefaultOptions: QueryClient['getDefaultOptions'] = () => {
    const defaults = getAppDefaults()
    const appFilter = defaults.dehydrate?.shouldDehydrateQuery ?? defaultShouldDehydrateQuery
    return {
      ...defaults,
      dehydrate: {
        ...defaults.dehydrate,
        shouldDehydrateQuery: (query) => !isPrivateQuery(query) && appFilter(query),
      },
    }
  }
  queryClient.getDefaultOptions = Object.assign(getDefaultOptions, { excludesPrivateQueries: true })
}
