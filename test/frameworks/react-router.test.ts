import { testPlantFinder } from './support/plant-finder.js'

testPlantFinder('React Router 8', 'react-router', {
  dev: 'react-router dev --host $HOST --port $PORT',
  serve: 'react-router-serve build/server/index.js',
  output: 'build',
  published: 'build/client',
  leftBehind: [],
  withPackages: true,
  isProbed: true,
  files: { config: 'vite.config.js', page: 'app/home.jsx', server: 'app/home.jsx' },
})
