import { defineTests } from '../../test/support/project.js'
import { defineReactProject } from './test/project.js'

export default defineTests(defineReactProject('react', { react: 19, wagmi: 2 }))
