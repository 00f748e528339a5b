import { ten } from '../networks/ten/index.js'
import { runThread } from './thread.js'

runThread(ten)
