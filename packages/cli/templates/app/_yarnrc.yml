# Only Yarn 2 and later read this file. Next.js's bundler needs a node_modules folder.
nodeLinker: node-modules
