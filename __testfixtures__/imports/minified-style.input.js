export function load(){try{fail()}catch(e){if(e.code)return/gone/.test(e.message);if(e.errno)return(e).message.includes("busy");throw(new Error("load: "+e.message))}}
attempt("load",load)
