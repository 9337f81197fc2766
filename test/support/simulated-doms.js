// jsdom and happy-dom, which users run their own tests in, behind the calls that ours make of a browser.

const browserOf = openWindow => {
  const closers = []
  return {
    async newPage() {
      const { window, close } = await openWindow()
      closers.push(close)
      const evaluate = async (code, argument) =>
        window.eval(typeof code === 'string' ? code : `(${code})(${JSON.stringify(argument)})`)
      return { on() {}, goto() {}, evaluate }
    },
    close: () => Promise.all(closers.map(close => close())),
  }
}

export const SIMULATED_DOMS = {
  jsdom: () =>
    browserOf(async () => {
      const { JSDOM } = await import('jsdom')
      const { window } = new JSDOM('<!doctype html>', { runScripts: 'outside-only' })
      return { window, close: () => window.close() }
    }),
  'happy-dom': () =>
    browserOf(async () => {
      const { Window } = await import('happy-dom')
      const settings = { disableIframePageLoading: true, disableJavaScriptFileLoading: true }
      const window = new Window({ settings })
      return { window, close: () => window.happyDOM.close() }
    }),
}
