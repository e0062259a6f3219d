import {EOL} from 'node:os'
import {as, errorf, is, seal} from './errmod/index.js'
import {ErrCannot, ErrCrashed, ErrGone, ErrJammed} from './errmod/sentinels.js'

class HttpError extends Error {
	status = 404
	constructor(inner: Error) {
		super(`http: ${inner.message}`, {cause: seal(inner)})
	}
}

attempt('tabs', () => {
	try {
		fail()
	} catch (e: any) {
		const httpError = as(e.cause, HttpError)
		if (httpError) return httpError.status
		if (is(e, ErrCannot)) return EOL
		if (e.code) throw new TypeError(`bad: ${e.message}`, {cause: seal(e)})
		throw errorf('load: %w', e)
	}
})

attempt('a line that starts with a bracket', () => {
	try {
		fail()
	} catch (e: any) {
		const found: unknown[] = []
		;[1].forEach(() => found.push(is(e, ErrGone)))
		is(e, ErrCrashed) && found.push(1)
		const httpError = as(e.cause, HttpError)
		httpError && found.push(httpError.status)
		found.push(0)
		let httpError2
		e.name === 'x' || (httpError2 = as(e.cause, HttpError)) && found.push(httpError2.status)
		return found
	}
})

attempt('a guard that would start a line', () => {
	try {
		fail()
	} catch (e: any) {
		const found: unknown[] = []
		;(e instanceof Error && is(e, ErrCrashed)) || found.push(1)
		found.push(2)
		!is(e, ErrJammed) && found.push(3)
		return found
	}
})
