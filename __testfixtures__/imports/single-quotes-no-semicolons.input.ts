import {EOL} from 'node:os'

class HttpError extends Error {
	status = 404
	constructor(inner: Error) {
		super(`http: ${inner.message}`)
	}
}

attempt('tabs', () => {
	try {
		fail()
	} catch (e: any) {
		if (e.cause instanceof HttpError) return e.cause.status
		if (e.message.includes("can't")) return EOL
		if (e.code) throw new TypeError(`bad: ${e.message}`)
		throw new Error(`load: ${e.message}`)
	}
})

attempt('a line that starts with a bracket', () => {
	try {
		fail()
	} catch (e: any) {
		const found: unknown[] = []
		const message = e.message
		;[1].forEach(() => found.push(message.includes('gone')))
		;(e as Error).message.includes('crashed') && found.push(1)
		e.cause instanceof HttpError && found.push(e.cause.status)
		found.push(0)
		e.name === 'x' || e.cause instanceof HttpError && found.push(e.cause.status)
		return found
	}
})

attempt('a guard that would start a line', () => {
	try {
		fail()
	} catch (e: any) {
		const found: unknown[] = []
		;(e instanceof Error ? e.message : '').includes('crashed') || found.push(1)
		found.push(2)
		e.message.indexOf('jammed') === -1 && found.push(3)
		return found
	}
})
