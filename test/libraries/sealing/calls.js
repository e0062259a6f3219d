// Calls of real libraries that fail with an error which holds a secret, though not in its message.
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { request as octokit } from "@octokit/request";
import axios from "axios";
import got from "got";
import Redis from "ioredis";
import ky from "ky";
import mysql from "mysql2/promise";
import { ofetch } from "ofetch";
import OpenAI from "openai";
import pg from "pg";
import { Sequelize } from "sequelize";
import Stripe from "stripe";
import superagent from "superagent";
import { host } from "./servers.js";

export function failingCalls(secret, { db, ports }) {
  const url = `http://${host}:${ports.http}`;
  const headers = { authorization: `Bearer ${secret}` };
  const insert = "insert into keys values ($1)";
  const postgres = { host, port: ports.postgres, user: "postgres", password: "fake", database: "postgres" };
  const stripe = new Stripe("sk_test_fake", {
    host,
    port: ports.http,
    protocol: "http",
    maxNetworkRetries: 0,
    telemetry: false,
  });
  const child = [process.execPath, ["-e", "console.log(process.env.TOKEN); process.exit(3)"]];
  const env = { TOKEN: secret };

  return {
    "axios, refused": () => axios(url, { headers, proxy: false }),
    "axios, hung up on": () => axios(`${url}/hang-up`, { headers, proxy: false }),
    "axios, timed out": () => axios(`${url}/silent`, { headers, proxy: false, timeout: 20 }),
    "got, refused": () => got(url, { headers, retry: { limit: 0 } }),
    "got, hung up on": () => got(`${url}/hang-up`, { headers, retry: { limit: 0 } }),
    "ky, refused": () => ky(url, { headers, retry: 0 }),
    "ky, timed out": () => ky(`${url}/silent`, { headers, retry: 0, timeout: 20 }),
    ofetch: () => ofetch(url, { headers, retry: 0 }),
    superagent: () => superagent.get(url).set(headers),
    pg: async () => {
      const client = new pg.Client(postgres);
      await client.connect();
      await client.query(insert, [secret]).finally(() => client.end());
    },
    pglite: () => db.query(insert, [secret]),
    sequelize: async () => {
      const sequelize = new Sequelize({
        ...postgres,
        username: "postgres",
        dialect: "postgres",
        logging: false,
      });
      await sequelize.query(insert, { bind: [secret] }).finally(() => sequelize.close());
    },
    mysql2: async () => {
      const connection = await mysql.createConnection({
        host,
        port: ports.mysql,
        user: "app",
        password: "fake",
      });
      await connection.query("insert into keys values (?)", [secret]);
    },
    ioredis: () =>
      new Redis({
        host,
        port: ports.redis,
        protocol: 2,
        enableReadyCheck: false,
        disableClientInfo: true,
      }).set("key", secret),
    "stripe, refused": () => stripe.customers.list(),
    "stripe, a bad signature": () =>
      stripe.webhooks.constructEvent(`{"card":"${secret}"}`, "t=1,v1=0", "whsec_fake"),
    openai: () => new OpenAI({ apiKey: "fake", baseURL: url, maxRetries: 0 }).models.list(),
    octokit: () => octokit("POST /keys", { baseUrl: url, key: secret }),
    execFile: () => promisify(execFile)(...child, { env }),
    execFileSync: () => execFileSync(...child, { env, encoding: "utf8" }),
    spawn: () => once(spawn("./no-such-program", ["--token", secret]), "close"),
    URL: () => new URL(`//app:${secret}@db`),
  };
}
