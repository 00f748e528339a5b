import { seismic } from '../networks/seismic/index.js'
import { runThread } from './thread.js'

runThread(seismic)
