export const loaded = true

attempt('a deleted statement had the semicolon', () => {
  try {
    fail()
  } catch (e) {
    const seen = []
    const text = e.message;
    [1].forEach((each) => seen.push(each))
    throw new Error('load ' + seen.length + ': ' + text)
  }
})

attempt('a new statement lacks one', () => {
  let text = ''
  try {
    fail()
  } catch (e) {
    text = e.message;
    (console.log)('again')
  }
  throw new Error('retry: ' + text)
})

attempt('a declaration goes above a parenthesis', () => {
  try {
    fail()
  } catch (e) {
    const seen = [];
    (e.cause instanceof TypeError ? [e.cause.name] : []).forEach((name) => seen.push(name))
    return seen
  }
})
