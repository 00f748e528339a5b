import { defineReactProject } from './test/project.js'

export default defineReactProject('react-wagmi3', { react: 19, wagmi: 3 })
