interface Commit {
  message: string;
}
interface Reply {
  error: { message: string };
}
export const commit = (e: Commit) => new Error(`bad commit: ${e.message}`);
export const reply = ({ error }: Reply) =>
  new Error(`server said: ${error.message}`);
export const text = (error: string) => new Error(`failed: ${error}`);
export const parsed = (body: string) =>
  new Error(`server said: ${JSON.parse(body).error.message}`);
export const fulfilled = (job: Promise<any>) =>
  job.then((result) => new Error(`got: ${result.message}`));
export const unproven = (err: any) => new Error(`failed: ${err.message}`);
export function shadowed() {
  try {
    fail();
  } catch (e) {
    console.log(e);
    return ["a"].map((e) => new Error(`bad ${e}`));
  }
}
export function logged() {
  try {
    fail();
  } catch (e: any) {
    console.log(`failed: ${e.message}`);
    return new URL(`https://example.com/${e.message}`);
  }
}
