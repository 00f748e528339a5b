import { defineTests } from '../../test/support/project.js'
import { defineReactProject } from './test/project.js'

export default defineTests(defineReactProject('react-react18', { react: 18, wagmi: 2 }))
