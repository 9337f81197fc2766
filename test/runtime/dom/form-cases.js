// Cases for html.e2e.test.ts: what a form submits, and what it goes back to when it is reset.

export const formPrelude = `
const submitted = form => [...new FormData(form)].map(entry => entry.join('=')).join(' ')
const afterReset = (form, change) => (change(form.firstElementChild), form.reset(), submitted(form))
const yesNo = () => [html\`<option>?</option>\`, html\`<option value=\${true}>Yes</option>\`, html\`<option value=\${false}>No</option>\`]`

export const formCases = {
  'a boolean is a word in the value of a radio button, a checkbox and a hidden field': [
    '[true, false].map(value => submitted(html`<form><input type=radio name=a value=${value} checked><input type=checkbox name=b value="${value}" checked><input type=hidden name=c value=${value}></form>`))',
    ['a=true b=true c=true', 'a=false b=false c=false'],
  ],
  'a boolean is a word in the value of an option and a button': [
    '[html`<option value=${false}>No</option>`, html`<button value=${true}></button>`, html`<button ...${{ value: false }}></button>`, html`<option value=${null}>No</option>`].map(node => node.getAttribute("value"))',
    ['false', 'true', 'false', null],
  ],
  'a text field leaves false out': [
    'html`<input value=${false}><input type=number value=${false}><input type=${"email"} ...${{ value: false }}><textarea value=${false}></textarea>`',
    '<input><input type="number"><input type="email"><textarea></textarea>',
  ],
  'the final type decides about false, wherever it is set': [
    '["radio", "text"].map(type => [html`<input value=${false} type=${type}>`, html`<input ...${{ value: false, type }}>`, html`<input type=checkbox value=${false} ...${{ type }}>`, html`<input .type=${type} value=${false}>`].map(input => input.getAttribute("value")))',
    [Array(4).fill('false'), Array(4).fill(null)],
  ],
  'a later value replaces false': [
    'html`<input type=radio value=${false} ...${{ value: "a" }}>`.value',
    'a',
  ],
  'a select picks the option of a boolean': [
    '[true, false, null].map(value => html`<select value=${value}>${yesNo()}</select>`.selectedIndex)',
    [1, 2, 0],
  ],
  'false leaves a select alone where no option stands for it': [
    'html`<select value=${false}><option>a</option><option selected>b</option></select>`.value',
    'b',
  ],
  'a select shows nothing for a value that no option has': [
    'html`<select value=${"z"}>${listed()}</select>`.selectedIndex',
    -1,
  ],
  'a reset brings back the value of a select': [
    '[html`<form><select name=a value=${"b"}>${listed()}</select></form>`, html`<form><select name=a ...${{ value: "b" }}><option>a</option><optgroup><option>b</option></optgroup><option selected>c</option></select></form>`].map(form => afterReset(form, select => (select.value = "a")))',
    ['a=b', 'a=b'],
  ],
  'a reset brings back the list of a multiple select': [
    '[["a", "c"], new Set(["a", "c"])].map(list => afterReset(html`<form><select name=a multiple value=${list}>${listed()}</select></form>`, select => (select.value = "b")))',
    ['a=a a=c', 'a=a a=c'],
  ],
  'a reset brings back the value of a textarea and of an input': [
    '[html`<form><textarea name=a value=${"t"}>old</textarea></form>`, html`<form><input name=a value=${"t"}></form>`].map(form => afterReset(form, field => (field.value = "typed")))',
    ['a=t', 'a=t'],
  ],
  'an output shows its value': ['html`<output value=${3}></output>`', '<output>3</output>'],
  'a reset undoes a value that is a property': [
    'afterReset(html`<form><textarea name=a .value=${"t"}>old</textarea></form>`, () => {})',
    'a=old',
  ],
}
