// `shieldkit build` for the type checker, with the packages' source in place of their builds.
import { build, loadProject } from '@shieldkit/cli/internal'

await build(await loadProject())
