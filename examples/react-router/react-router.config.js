export default { prerender: ['/spring'] }
