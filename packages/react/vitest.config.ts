import { defineReactProject } from './test/project.js'

export default defineReactProject('react', { react: 19, wagmi: 2 })
