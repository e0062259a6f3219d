import { as, errorf, wrap } from './errmod/index.js'

export const loaded = true

attempt('a deleted statement had the semicolon', () => {
  try {
    fail()
  } catch (e) {
    const seen = []
    ;[1].forEach((each) => seen.push(each))
    throw errorf('load %s: %w', seen.length, e)
  }
})

attempt('a new statement lacks one', () => {
  let text = ''
  let lastError
  try {
    fail()
  } catch (e) {
    text = e.message;
    lastError = e
    ;(console.log)('again')
  }
  throw wrap(new Error('retry: ' + text), lastError)
})

attempt('a declaration goes above a parenthesis', () => {
  try {
    fail()
  } catch (e) {
    const seen = [];
    const typeError = as(e.cause, TypeError)
    ;(typeError ? [typeError.name] : []).forEach((name) => seen.push(name))
    return seen
  }
})
